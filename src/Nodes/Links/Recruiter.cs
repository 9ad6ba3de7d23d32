using System.Diagnostics;
using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Network;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Links;

/// <summary>Recruiter to desk: a link to this node has opened or ended.</summary>
internal sealed record Linked(Endpoint Node, bool Open);

/// <summary>
/// A job supervisor's child: keeps a link to every node that the desk finds, and hands its own workers their mail.
/// </summary>
internal sealed class Recruiter(Post post, IActorRef desk, Tender tender) : UntypedActor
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
        desk.Tell(new Route(tender.Offer.Job));
        desk.Tell(Enquire.Instance);
        Publish();
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case PeerMail mail when ownWorkers.TryGetValue(mail.To, out var worker):
                if (tender.Cargo.TryDecode(mail, post.Traffic) is { } opened)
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
                desk.Tell(new Linked(node, Open: false));
                pausedUntil.TryAdd(node, clock.Elapsed + RetryPause);
                Reseat();
                break;
            case Finish:
                finished = true;
                foreach (var link in links.Values)
                    link.Actor.Tell(message);
                break;
            case Shunned shunned:
                throw new UserException(shunned.Reason);
        }
    }

    private void Open(NodeFound found)
    {
        if (clock.Elapsed < pausedUntil.GetValueOrDefault(found.Address))
            return;
        pausedUntil.Remove(found.Address);
        ulong id = NewId();
        var actor = Context.ActorOf(Recipe.Of(() => new NodeLink(id, found.Address, post, desk, tender)));
        links[found.Address] = new Link(Context.Watch(actor), found.Cores);
        desk.Tell(new Linked(found.Address, Open: true));
        Reseat();
    }

    /// <summary>Tells each node where its cores stand among all, which is what <see cref="FairShares"/> goes by.</summary>
    private void Reseat()
    {
        int offset = 0;
        foreach (var link in links.Values)
        {
            if (link.Offset != offset)
                link.Actor.Tell(new Seat(offset));
            link.Offset = offset;
            offset += link.Cores;
        }
    }

    private void Publish() => desk.Tell(new JobStatus
    {
        Id = tender.Offer.Job,
        Name = tender.Offer.Name,
        Address = post.Self.ToString(),
        Workers = { ownWorkers.Keys.Select(id => new WorkerStatus { Id = id }) },
    });

    private sealed record Link(IActorRef Actor, int Cores)
    {
        public int Offset { get; set; } = -1;
    }
}
