using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>
/// A node's end of a link, and the parent of the node supervisor for that job. To the workers it is the job and its proof
/// writer. All that the node holds for the job goes when it stops.
/// </summary>
internal sealed class JobLink(ulong link, Endpoint peer, PacketSender packets, NodeOptions node)
    : LinkActor(link, peer, packets, node.Cluster.SilenceLimit)
{
    // The formula, and one engine's copy with its watches.
    private const int BytesForEachNumber = 16;

    // Beyond this many waiting messages, reports that hold no fact are not worth the memory.
    private const int MostBacklog = 1000;
    private const int TicksToWindDown = 10, TicksBetweenStatus = 5;

    private readonly LocalWorkers workers = new(packets, Context.System);
    private JobOffer? offer;
    private JobCodec? codec;
    private MessageDecoder? decoder;
    private IActorRef? supervisor;
    private int? ticksLeft;
    private bool saidGoodbye;
    private int ticks;

    protected override bool Calls => false;

    protected override void PostStop()
    {
        base.PostStop();
        string fate = ticksLeft is null ? $"is dropped: {Ending ?? "its link failed"}" : "is over";
        if (offer is not null)
            node.Say($"job {offer.Name} from {Peer} {fate}");
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void Read(LinkMessage message)
    {
        if (ticksLeft is not null && message.BodyCase != LinkMessage.BodyOneofCase.ProofAck)
            return;
        try
        {
            Obey(message);
        }
        catch (UserException error)
        {
            Refuse(error.Message);
        }
    }

    private void Obey(LinkMessage message)
    {
        switch (message.BodyCase)
        {
            case LinkMessage.BodyOneofCase.Offer when offer is null:
                Consider(message.Offer);
                break;
            case LinkMessage.BodyOneofCase.CoreOffset when offer is not null && message.CoreOffset >= 0:
                Context.Parent.Tell(new Claim(offer.Job, offer.Started, message.CoreOffset));
                break;
            case LinkMessage.BodyOneofCase.Piece when codec is not null:
                if (codec.Add(message.Piece) is { } whole)
                    Start(whole);
                break;
            case LinkMessage.BodyOneofCase.StartWorkers when supervisor is not null:
                supervisor.Tell(new StartWorkers(workers.Add(message.StartWorkers, node.Cores)));
                break;
            case LinkMessage.BodyOneofCase.StopWorker when supervisor is not null:
                workers.Remove(message.StopWorker);
                supervisor.Tell(new StopWorker(message.StopWorker));
                break;
            case LinkMessage.BodyOneofCase.Roster when offer is not null:
                workers.Announce(message.Roster, offer.Job);
                break;
            case LinkMessage.BodyOneofCase.Order when decoder is not null:
                workers.Tell(message.Order.Workers, decoder.Decode(message.Order));
                break;
            case LinkMessage.BodyOneofCase.ProofAck:
                workers.Acknowledge(StatisticsCodec.Decode(message.ProofAck.Worker), new ProofAck(message.ProofAck.Sequence));
                break;
            case LinkMessage.BodyOneofCase.Finish:
                WindDown();
                break;
            default:
                throw new BadMessageException("a message is out of place");
        }
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case PeerMail mail:
                if (decoder?.TryDecode(mail, Packets.Traffic) is { } opened)
                    workers.Tell([mail.To], opened);
                break;
            case CoreShare share when ticksLeft is null:
                Write(new LinkMessage { Share = share.Cores });
                break;
            case Finish:
                WindDown();
                break;
            default:
                workers.Follow(message, Sender);
                Relay(message);
                break;
        }
        if (ticksLeft is not null && workers.Empty)
            SayGoodbye(new LinkMessage { Goodbye = true });
    }

    protected override void OnTick()
    {
        if (--ticksLeft <= 0)
            SayGoodbye(new LinkMessage { Goodbye = true });
        if (saidGoodbye && Drained)
            End("the job is over");
        if (++ticks % TicksBetweenStatus == 0)
            Publish();
    }

    private void Consider(JobOffer offered)
    {
        BadMessageException.Unless(offered.FurtherBytes is >= 0 and < 1L << 50, "the problem's size is out of range");
        offer = offered;
        offer.Name = BadMessageException.Printable(offer.Name);
        codec = new JobCodec(offer);
        long needed = (offer.Literals + offer.Clauses + offer.Variables + 1) * BytesForEachNumber + offer.FurtherBytes;
        if (node.Memory.RoomFor(needed) == 0)
            throw new UserException($"it needs {needed >> 20} MB, more than is left of {node.Memory.Limit >> 20} MB");
        Context.Parent.Tell(new Route(offer.Job));
        Publish();
    }

    private void Refuse(string cause)
    {
        node.Say($"job {offer!.Name} from {Peer} is refused: {BadMessageException.Printable(cause)}");
        (ticksLeft, offer) = (0, null);
        SayGoodbye(new LinkMessage { Refusal = cause });
    }

    private void Start(Job job)
    {
        (decoder, codec) = (new MessageDecoder(job.Payload), null);
        int spacing = Math.Clamp(offer!.PullSpacing, 1, ClusterSettings.MostPullSpacing);
        var factory = job.Payload.Workers(ClusterSettings.ForWorkers(job.Settings, spacing));
        var uplink = new Uplink(Self, offer.Proof ? Self : null);
        supervisor = Context.ActorOf(
            PropsFactory.Of(() => new NodeSupervisor(factory, uplink, job.Settings.Worker, node.Memory)));
        node.Say($"job {job.Name} from {Peer} starts, with {job.Payload.Size}");
    }

    private void Relay(object message)
    {
        if (message is Progress progress && Backlog > MostBacklog && !progress.Clauses.Any(clause => clause.IsFact))
            return;
        if (ReportCodec.Encode(message) is { } encoded && !saidGoodbye)
            Write(encoded);
        if (message is WorkersJoined or FinalStatistics)
            Publish();
    }

    /// <summary>Stops the workers, and gives them a moment to send their best clauses and statistics.</summary>
    private void WindDown()
    {
        ticksLeft ??= TicksToWindDown;
        supervisor?.Tell(Finish.Instance);
        Context.Parent.Tell(Release.Instance);
        if (workers.Empty)
            SayGoodbye(new LinkMessage { Goodbye = true });
    }

    private void SayGoodbye(LinkMessage last)
    {
        if (!saidGoodbye)
            Write(last);
        saidGoodbye = true;
    }

    private void Publish()
    {
        if (offer is { Job: var id, Name: var name })
            Context.Parent.Tell(new JobStatus { Id = id, Name = name, Address = $"{Peer}", Workers = { workers.Status } });
    }
}
