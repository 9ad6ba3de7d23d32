using ActorSat.Nodes.Network;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Google.Protobuf;

namespace ActorSat.Nodes.Links;

/// <summary>
/// All that links know of a kind of job: how its problem goes to a node, which workers it has there, and what they may be
/// told or say. Both ends hold an equal one; the node's comes from an <see cref="Unpacker"/>.
/// </summary>
/// <param name="sharedVariables">How many variables clauses may use. 0 if the workers share none.</param>
internal abstract class Cargo(int sharedVariables)
{
    public ClauseCodec Clauses { get; } = new(sharedVariables);

    /// <summary>For a node's log, such as "7 clauses".</summary>
    public abstract string Size { get; }

    /// <summary>How many Booleans a solution has, beside the unused first.</summary>
    public abstract int ModelSize { get; }

    /// <summary>An offer with the problem's sizes, and nothing else.</summary>
    public abstract JobOffer NewOffer();

    public abstract IEnumerable<Note> Notes();

    public abstract WorkerFactory Workers(Configuration.Settings settings);

    /// <summary>Refuses a well-formed message that does not fit this kind of job, or this problem.</summary>
    public T Checked<T>(T message) where T : notnull =>
        message is Crash or Stall || Admits(message) ? message : throw new BadMessageException("a message does not fit the job");

    public IPeerMessage Decode(PeerMail mail) => Checked(new MailCodec(Clauses).Decode(mail));

    /// <summary>Null for bad mail, which is counted. Search goes on without a peer's mail, so it costs nothing else.</summary>
    public IPeerMessage? TryDecode(PeerMail mail, Traffic traffic)
    {
        try
        {
            return Decode(mail);
        }
        catch (BadMessageException)
        {
            traffic.Reject();
            return null;
        }
    }

    public object Decode(WorkerOrder order) => Checked(new OrderCodec(Clauses).Decode(order));

    public bool[] DecodeModel(ByteString bits) => new ClauseCodec(ModelSize).DecodeModel(bits);

    protected abstract bool Admits(object message);
}
