using System.Diagnostics;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>
/// A job supervisor's child: keeps a link to every node that the router finds, and hands its own workers their mail.
/// </summary>
internal sealed class LinkManager(PacketSender packets, IActorRef router, LinkContext context) : UntypedActor
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500), DeclinedPause = TimeSpan.FromMinutes(1);

    private readonly SortedDictionary<Endpoint, Link> links = [];
    private readonly Dictionary<Endpoint, TimeSpan> pausedUntil = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private Dictionary<int, IActorRef> ownWorkers = [];
    private bool finished;

    /// <summary>Random, so that no mail for one job or link can reach another, whatever was restarted.</summary>
    public static ulong NewId() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);

    protected override void PreStart()
    {
        router.Tell(new Route(context.Offer.Job));
        router.Tell(Subscribe.Instance);
        Publish();
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case PeerMail mail when ownWorkers.TryGetValue(mail.To, out var worker):
                if (context.Decoder.TryDecode(mail, packets.Traffic) is { } opened)
                    worker.Tell(opened);
                break;
            case NodeFound found when !finished && !links.ContainsKey(found.Address):
                Open(found);
                break;
            case Roster roster:
                ownWorkers = roster.Peers.Where(peer => peer.Actor is not RemoteWorker)
                    .ToDictionary(peer => peer.Id, peer => peer.Actor);
                Publish();
                break;
            case Declined declined:
                pausedUntil[declined.Node] = clock.Elapsed + DeclinedPause;
                break;
            case Terminated terminated:
                var node = links.First(link => link.Value.Actor.Equals(terminated.ActorRef)).Key;
                links.Remove(node);
                router.Tell(new Linked(node, Open: false));
                pausedUntil.TryAdd(node, clock.Elapsed + RetryPause);
                SendOffsets();
                break;
            case Finish:
                finished = true;
                foreach (var link in links.Values)
                    link.Actor.Tell(message);
                break;
            case JoinRefused refused:
                throw new UserException(refused.Reason);
        }
    }

    private void Open(NodeFound found)
    {
        if (clock.Elapsed < pausedUntil.GetValueOrDefault(found.Address))
            return;
        pausedUntil.Remove(found.Address);
        ulong id = NewId();
        var actor = Context.ActorOf(PropsFactory.Of(() => new NodeLink(id, found.Address, packets, router, context)));
        links[found.Address] = new Link(Context.Watch(actor), found.Cores);
        router.Tell(new Linked(found.Address, Open: true));
        SendOffsets();
    }

    /// <summary>Tells each node where its cores stand among all, which is what <see cref="FairShares"/> goes by.</summary>
    private void SendOffsets()
    {
        int offset = 0;
        foreach (var link in links.Values)
        {
            if (link.Offset != offset)
                link.Actor.Tell(new CoreOffset(offset));
            link.Offset = offset;
            offset += link.Cores;
        }
    }

    private void Publish() => router.Tell(new JobStatus
    {
        Id = context.Offer.Job,
        Name = context.Offer.Name,
        Address = packets.Self.ToString(),
        Workers = { ownWorkers.Keys.Select(id => new WorkerStatus { Id = id }) },
    });

    private sealed record Link(IActorRef Actor, int Cores)
    {
        public int Offset { get; set; } = -1;
    }
}
