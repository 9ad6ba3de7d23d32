using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>What a job's links have in common.</summary>
internal sealed record LinkContext(Job Job, JobOffer Offer, Uplink Uplink, TimeSpan SilenceLimit, Action<string> Warn)
{
    public MessageDecoder Decoder { get; } = new(Job.Payload);
}

/// <summary>Link manager to link: how many cores the nodes before this one have.</summary>
internal sealed record CoreOffset(int Offset);

/// <summary>Link to link manager: the node will not have this job, so do not ask again soon.</summary>
internal sealed record Declined(Endpoint Node);

/// <summary>
/// The job's end of a link. To the job supervisor it is a node supervisor like its own, and to the proof writer it is
/// that node's workers. Nothing from the node gets past it unchecked.
/// </summary>
internal sealed class NodeLink(ulong link, Endpoint node, PacketSender packets, IActorRef router, LinkContext context)
    : LinkActor(link, node, packets, context.SilenceLimit)
{
    private readonly ulong link = link;
    private readonly ProofCodec proofs = new(context.Offer.Variables);
    private readonly Dictionary<int, int> firstNumbers = [];

    // The writer acknowledges chunks in the order in which it gets them.
    private readonly Queue<Incarnation> unwritten = new();
    private Roster? roster;
    private bool payloadSent;
    private bool parted;

    protected override bool Calls => true;

    private IActorRef Job => context.Uplink.Job;

    private MessageDecoder Decoder => context.Decoder;

    private string Name => Peer.ToString();

    protected override void PreStart()
    {
        base.PreStart();
        router.Tell(new Route(link));
        Write(new LinkMessage { Offer = context.Offer });
    }

    protected override void PostStop()
    {
        base.PostStop();
        Job.Tell(new NodeGone(Name, parted ? Departure.Dismissed : Departure.Lost, Ending ?? "its link failed"));
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case CoreOffset offset:
                Write(new LinkMessage { CoreOffset = offset.Offset });
                break;
            case StartWorkers start:
                StartWorkers(start.Workers);
                break;
            case StopWorker stop:
                Write(new LinkMessage { StopWorker = stop.Id });
                break;
            case ForWorkers { Message: Roster latest }:
                roster = latest;
                break;
            case ForWorkers order:
                if (order.Message is IWorkOrder)
                    SendRoster();
                Write(new LinkMessage { Order = OrderCodec.Encode(order) });
                break;
            case ProofAck ack:
                var author = StatisticsCodec.Encode(unwritten.Dequeue());
                Write(new LinkMessage { ProofAck = new() { Worker = author, Sequence = ack.Sequence } });
                break;
            case Finish:
                Write(new LinkMessage { Finish = true });
                break;
        }
    }

    // When many nodes join at once, only the latest roster is worth its bytes.
    protected override void OnTick()
    {
        if (Backlog == 0)
            SendRoster();
    }

    protected override void Read(LinkMessage message)
    {
        switch (message.BodyCase)
        {
            case LinkMessage.BodyOneofCase.Share when message.Share is >= 0 and <= StatisticsCodec.MostWorkers:
                Job.Tell(new NodeShare(Name, message.Share));
                break;
            case LinkMessage.BodyOneofCase.Joined:
                Job.Tell(new WorkersJoined([.. message.Joined.Workers.Select(Own).Select(Remote)]));
                break;
            case LinkMessage.BodyOneofCase.Left when Enum.IsDefined((Departure)message.Left.Departure):
                string cause = BadMessageException.Printable(message.Left.Cause);
                Job.Tell(new WorkerLeft(Own(message.Left.Worker), (Departure)message.Left.Departure, cause));
                break;
            case LinkMessage.BodyOneofCase.Progress:
                Job.Tell(new Progress(Statistics(message.Progress), Decoder.Clauses.Decode(message.Progress.Clauses)));
                break;
            case LinkMessage.BodyOneofCase.Result:
                Job.Tell(Decoder.Checked(Result(message.Result)));
                break;
            case LinkMessage.BodyOneofCase.PartDone:
                Job.Tell(Decoder.Checked(new PartDone(Statistics(message.PartDone), message.PartDone.Part)));
                break;
            case LinkMessage.BodyOneofCase.Cubes:
                var cubes = new CubeCodec(Decoder.Clauses).Decode(message.Cubes);
                Job.Tell(Decoder.Checked(cubes with { Worker = Own(message.Cubes.Worker) }));
                break;
            case LinkMessage.BodyOneofCase.FinalStatistics:
                Job.Tell(new FinalStatistics(Statistics(message.FinalStatistics)));
                break;
            case LinkMessage.BodyOneofCase.Proof when context.Uplink.ProofWriter is { } writer:
                unwritten.Enqueue(Own(message.Proof.Worker));
                writer.Tell(proofs.Decode(message.Proof));
                break;
            case LinkMessage.BodyOneofCase.Refusal:
                context.Warn($"node {Name} cannot take the job: {BadMessageException.Printable(message.Refusal)}");
                Context.Parent.Tell(new Declined(Peer));
                goto case LinkMessage.BodyOneofCase.Goodbye;
            case LinkMessage.BodyOneofCase.Goodbye:
                parted = true;
                End("it left");
                break;
            default:
                throw new BadMessageException("a message is not one for a job");
        }
    }

    private void SendRoster()
    {
        if (roster is null)
            return;
        var byNode = roster.Peers.GroupBy(peer => (peer.Actor as RemoteWorker)?.Node ?? Packets.Self);
        var nodes = byNode.Select(peers => new RosterNode
        {
            Address = peers.Key.ToString(),
            Workers = { peers.Select(peer => StatisticsCodec.Encode(peer.Incarnation)) },
        });
        Write(new LinkMessage { Roster = new WireRoster { Nodes = { nodes } } });
        roster = null;
    }

    private void StartWorkers(IReadOnlyList<Incarnation> workers)
    {
        // A node that never has room for the job never gets its problem.
        if (!payloadSent)
            Write(JobCodec.Pieces(context.Job));
        payloadSent = true;
        foreach (var worker in workers)
            firstNumbers.TryAdd(worker.Id, worker.Number);
        Write(new LinkMessage { StartWorkers = new WireIncarnations { Workers = { workers.Select(StatisticsCodec.Encode) } } });
    }

    private Incarnation Own(WireIncarnation? wire) =>
        StatisticsCodec.Decode(wire) is var worker
            && firstNumbers.TryGetValue(worker.Id, out int first) && worker.Number >= first
            ? worker
            : throw new BadMessageException("a message is about a worker that the node was not given");

    private WorkerStatistics Statistics(WireReport report) => StatisticsCodec.Decode(report) with { Worker = Own(report.Worker) };

    private WorkerResult Result(WireReport report) => report.Satisfiable
        ? new WorkerResult(Statistics(report), Solver.Answer.Satisfiable, Decoder.DecodeModel(report.Model))
        : new WorkerResult(Statistics(report), Solver.Answer.Unsatisfiable, null);

    private Peer Remote(Incarnation worker) =>
        new(worker.Id, worker.Number, new RemoteWorker(Context.System, Send, Peer, context.Offer.Job, worker.Id));
}
