using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>
/// A job supervisor's child: keeps a link to every node that the router finds, writes the job's log, and hands its own
/// workers their mail.
/// </summary>
internal sealed class LinkManager(PacketSender packets, LinkContext context) : UntypedActor
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500), DeclinedPause = TimeSpan.FromMinutes(1);
    private static readonly Reminder WriteRoster = new();

    private readonly OrderedDictionary<Endpoint, Node> nodes = [];
    private readonly Dictionary<Endpoint, TimeSpan> pausedUntil = [];
    private readonly LogTree tree = new();
    private readonly IActorRef router = packets.Router;
    private readonly IActorRef log =
        Context.ActorOf(PropsFactory.Of(() => new JobLog(context.Offer.Log, context.Pieces, packets)));

    private Roster roster = new([]), written = new([]);
    private Dictionary<int, IActorRef> ownWorkers = [];
    private bool finished;

    protected override void PreStart()
    {
        if (!context.Submitted)
            packets.Route(context.Offer.Job, Self);
        router.Tell(Subscribe.Instance);
        SendPartners();
        Publish();
    }

    // Without its log the job would wait for ever.
    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(error => error is OutOfMemoryException ? Directive.Escalate : Directive.Stop);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case PeerMail mail when ownWorkers.TryGetValue(mail.To, out var worker):
                if (context.Decoder.TryDecode(mail, packets.Traffic) is { } opened)
                    worker.Tell(opened);
                break;
            case NodeFound found when !finished && !nodes.ContainsKey(found.Address):
                Open(found);
                break;
            case ForAllWorkers all:
                log.Tell(new LinkMessage { Order = OrderCodec.Encode(new ForWorkers([], all.Message)) });
                break;
            case Roster latest:
                // When many nodes join at once, one change stands for several rosters.
                if (roster == written)
                    Self.Tell(WriteRoster);
                roster = latest;
                break;
            case var _ when message == WriteRoster:
                log.Tell(new LinkMessage { Roster = Change(written, written = roster) });
                ownWorkers = roster.Peers.Where(peer => peer.Actor is not RemoteWorker)
                    .ToDictionary(peer => peer.Id, peer => peer.Actor);
                Publish();
                break;
            // The supervisor's own node serves nobody, or its process would have twice the readers.
            case NeedsLog { Node: var node }:
                Direct(node, node == packets.Self ? null : tree.Add(node));
                break;
            case Declined declined:
                pausedUntil[declined.Node] = context.Age + DeclinedPause;
                if (declined.ProofFailure is { } failure)
                    context.Warn(nodes.Count > 1 || ownWorkers.Count > 0 ? failure : throw new UserException(failure));
                break;
            case Terminated terminated:
                Close(nodes.First(node => node.Value.Link.Equals(terminated.ActorRef)).Key);
                break;
            case Finish:
                finished = true;
                foreach (var node in nodes.Values)
                    node.Link.Tell(context.HandOver.IsCancellationRequested ? PoisonPill.Instance : message);
                break;
            case JoinRefused refused:
                throw new UserException(refused.Reason);
        }
    }

    private RosterChange Change(Roster before, Roster after)
    {
        var joined = after.Peers.Except(before.Peers).GroupBy(peer => (peer.Actor as RemoteWorker)?.Node ?? packets.Self);
        return new RosterChange
        {
            Version = after.Version,
            Left = { before.Peers.Except(after.Peers).Select(peer => peer.Id) },
            Joined =
            {
                joined.Select(peers => new RosterNode
                {
                    Address = $"{peers.Key}",
                    Workers = { peers.Select(peer => StatisticsCodec.Encode(peer.Incarnation)) },
                }),
            },
        };
    }

    private void Open(NodeFound found)
    {
        if (context.Age < pausedUntil.GetValueOrDefault(found.Address))
            return;
        pausedUntil.Remove(found.Address);
        var link = Context.ActorOf(PropsFactory.Of(() => new NodeLink(found.Address, packets, context)));
        nodes[found.Address] = new Node(Context.Watch(link), found.Cores);
        router.Tell(new Linked(found.Address, Open: true));
        context.Proofs?.Note(found.Address, lost: false);
        SendOffsets();
        SendPartners();
    }

    private void Close(Endpoint node)
    {
        nodes.Remove(node);
        router.Tell(new Linked(node, Open: false));
        pausedUntil.TryAdd(node, context.Age + RetryPause);
        if (finished)
            return;
        tree.Remove(node).ForEach(moved => Direct(moved.Node, moved.Source));
        context.Proofs?.Note(node, lost: true);
        SendOffsets();
        SendPartners();
    }

    private void SendPartners()
    {
        if (context.Proofs is not { } proofs)
            return;
        var partners = PartnerRing.Of(nodes.Keys, packets.Self);
        // The parts of a job that is not submitted are of no use once this process is gone.
        proofs.Keeper.Tell(new Partner(context.Offer.Job, context.Submitted ? partners[packets.Self] : null));
        foreach (var (address, node) in nodes)
        {
            if (node.Partner != $"{partners[address]}")
                node.Link.Tell(new LinkMessage { ProofPartner = node.Partner = $"{partners[address]}" });
        }
    }

    private void Direct(Endpoint node, Endpoint? source) => nodes[node].Link.Tell(new LinkMessage { LogSource = $"{source}" });

    /// <summary>Tells each node where its cores stand among all, which is what <see cref="FairShares"/> goes by.</summary>
    private void SendOffsets()
    {
        int offset = 0;
        foreach (var node in nodes.Values)
        {
            if (node.Offset != offset)
                node.Link.Tell(new LinkMessage { CoreOffset = offset });
            node.Offset = offset;
            offset += node.Cores;
        }
    }

    private void Publish() => router.Tell(new JobStatus
    {
        Id = context.Offer.Job,
        Name = context.Offer.Name,
        Address = packets.Self.ToString(),
        Workers = { ownWorkers.Keys.Select(id => new WorkerStatus { Id = id }) },
    });

    private sealed record Node(IActorRef Link, int Cores)
    {
        public int Offset { get; set; } = -1;

        public string? Partner { get; set; }
    }
}
