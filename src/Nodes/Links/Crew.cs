using ActorSat.Nodes.Network;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Links;

/// <summary>One job's workers on a node, as its link knows them from the messages that pass through.</summary>
internal sealed class Crew(Post post, ActorSystem system)
{
    private readonly SortedDictionary<int, Hand> hands = [];
    private readonly HashSet<Ticket> leaving = [];

    /// <summary>Whether all have said farewell or left.</summary>
    public bool Empty => hands.Count == 0 && leaving.Count == 0;

    public IEnumerable<WorkerStatus> Status => hands.Where(hand => hand.Value.Actor is not null).Select(hand =>
        hand.Value.Conflicts is long conflicts
            ? new WorkerStatus { Id = hand.Key, Conflicts = conflicts } : new() { Id = hand.Key });

    public Ticket[] Hire(WireTickets wanted, int cores)
    {
        Ticket[] tickets = [.. wanted.Tickets.Select(StatisticsCodec.Decode)];
        foreach (var ticket in tickets)
            BadMessageException.Unless(hands.TryAdd(ticket.Id, new Hand(ticket)), "a worker is hired twice");
        BadMessageException.Unless(hands.Count <= cores, "more workers are hired than the node has cores");
        return tickets;
    }

    public void Dismiss(int id)
    {
        if (hands.Remove(id, out var hand) && hand.Actor is not null)
            leaving.Add(hand.Life);
    }

    public void Tell(IEnumerable<int> workers, object message)
    {
        foreach (int id in workers)
            hands.GetValueOrDefault(id)?.Actor?.Tell(message);
    }

    /// <summary>An acknowledgement for an earlier life would release clauses of this one that the proof lacks.</summary>
    public void Acknowledge(Ticket worker, ProofAck ack)
    {
        if (hands.GetValueOrDefault(worker.Id) is { } hand && hand.Life == worker)
            hand.Actor?.Tell(ack);
    }

    /// <summary>Gives the job's roster to those here who are on it, with stand-ins for the workers elsewhere.</summary>
    public void Announce(WireRoster wire, ulong job)
    {
        var peers = new SortedDictionary<int, Peer>();
        foreach (var node in wire.Nodes)
        {
            var address = Post.AddressIn(node.Address);
            var send = address == post.Self ? null : post.To(address);
            foreach (var (id, incarnation) in node.Workers.Select(StatisticsCodec.Decode))
            {
                var actor = send is null ? hands.GetValueOrDefault(id)?.Actor : new RemoteWorker(system, send, address, job, id);
                if (actor is not null)
                    peers[id] = new Peer(id, incarnation, actor);
            }
        }
        var roster = new Roster([.. peers.Values]);
        foreach (var peer in roster.Peers.Where(peer => peer.Actor is not RemoteWorker))
            peer.Actor.Tell(roster);
    }

    /// <summary>Notes what a message on its way to the job says about its worker.</summary>
    public void Follow(object message, IActorRef sender)
    {
        switch (message)
        {
            case WorkersJoined joined:
                foreach (var peer in joined.Peers)
                    Meet(peer.Life, peer.Actor);
                break;
            // A worker may speak before its supervisor has introduced it.
            case ProofChunk chunk:
                Meet(chunk.Worker, sender);
                break;
            case Progress progress:
                Current(progress.Statistics.Worker)?.Conflicts = progress.Statistics.Counters.Conflicts;
                break;
            case WorkerLeft { Departure: Departure.Crashed } left:
                leaving.Remove(left.Worker);
                Current(left.Worker)?.Actor = null;
                break;
            case WorkerLeft left:
                Forget(left.Worker);
                break;
            case Farewell farewell:
                Forget(farewell.Statistics.Worker);
                break;
        }
    }

    private Hand? Current(Ticket worker) =>
        hands.GetValueOrDefault(worker.Id) is { } hand && worker.Incarnation >= hand.Life.Incarnation ? hand : null;

    private void Meet(Ticket worker, IActorRef actor)
    {
        if (Current(worker) is { } hand)
            (hand.Life, hand.Actor) = (worker, actor);
    }

    private void Forget(Ticket worker)
    {
        leaving.Remove(worker);
        if (Current(worker) is not null)
            hands.Remove(worker.Id);
    }

    private sealed class Hand(Ticket hiredAs)
    {
        public Ticket Life { get; set; } = hiredAs;

        public IActorRef? Actor { get; set; }

        public long? Conflicts { get; set; }
    }
}
