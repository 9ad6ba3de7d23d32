using ActorSat.Nodes.Kinds;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Formats;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>A job on the wire: an offer with its name, kind, sizes and settings, and then its problem in pieces.</summary>
internal sealed class JobCodec(JobOffer offer)
{
    private readonly PayloadReader reader = JobKinds.ReaderFor(offer);
    private readonly Configuration.Settings settings =
        SettingsCodec.Decode(offer.Settings) with { RankedLineUp = offer.RankedLineUp };

    /// <summary>What a formula of so many literals, clauses and variables takes, with one engine's copy and its watches.</summary>
    public static long BytesFor(long numbers) => (numbers + 1) * 16;

    public static JobOffer Offer(Job job)
    {
        var offer = job.Payload.NewOffer();
        (offer.Name, offer.Kind) = (BadMessageException.Printable(job.Name), job.Payload.Kind);
        offer.RankedLineUp = job.Settings.RankedLineUp;
        offer.Settings.Add(SettingsCodec.Encode(job.Settings));
        return offer;
    }

    public static IEnumerable<LinkMessage> Pieces(Job job) =>
        job.Payload.Pieces().Select(piece => new LinkMessage { Piece = piece.ToByteString() });

    public static string ChecksumOf(IEnumerable<LinkMessage> pieces) =>
        Checksum.Of([.. pieces.Select(piece => Checksum.Of(new MemoryStream(piece.Piece.ToByteArray())))]);

    /// <summary>The job that was offered, once this was its last piece.</summary>
    public Job? Add(ByteString piece)
    {
        try
        {
            return reader(piece) is { } payload ? new Job(offer.Name, payload, settings) : null;
        }
        catch (InvalidProtocolBufferException)
        {
            throw new BadMessageException("a piece of the problem cannot be read");
        }
    }
}
