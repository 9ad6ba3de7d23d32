using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>One job's workers on a node, as its link knows them from the messages that pass through.</summary>
internal sealed class LocalWorkers(PacketSender packets, ActorSystem system)
{
    private readonly SortedDictionary<int, Slot> slots = [];
    private readonly HashSet<Incarnation> leaving = [];

    /// <summary>Whether all have sent their final statistics or left.</summary>
    public bool Empty => slots.Count == 0 && leaving.Count == 0;

    public IEnumerable<WorkerStatus> Status => slots.Where(slot => slot.Value.Actor is not null).Select(slot =>
        slot.Value.Conflicts is long conflicts
            ? new WorkerStatus { Id = slot.Key, Conflicts = conflicts } : new() { Id = slot.Key });

    public Incarnation[] Add(WireIncarnations wanted, int cores)
    {
        Incarnation[] incarnations = [.. wanted.Workers.Select(StatisticsCodec.Decode)];
        foreach (var incarnation in incarnations)
            BadMessageException.Unless(slots.TryAdd(incarnation.Id, new Slot(incarnation)), "a worker is started twice");
        BadMessageException.Unless(slots.Count <= cores, "more workers are started than the node has cores");
        return incarnations;
    }

    public void Remove(int id)
    {
        if (slots.Remove(id, out var slot) && slot.Actor is not null)
            leaving.Add(slot.Incarnation);
    }

    public void Tell(IEnumerable<int> workers, object message)
    {
        foreach (int id in workers)
            slots.GetValueOrDefault(id)?.Actor?.Tell(message);
    }

    /// <summary>An acknowledgement for an earlier incarnation would release clauses of this one that the proof lacks.</summary>
    public void Acknowledge(Incarnation worker, ProofAck ack)
    {
        if (slots.GetValueOrDefault(worker.Id) is { } slot && slot.Incarnation == worker)
            slot.Actor?.Tell(ack);
    }

    /// <summary>Gives the job's roster to those here who are on it, with stand-ins for the workers elsewhere.</summary>
    public void Announce(WireRoster wire, ulong job)
    {
        var peers = new SortedDictionary<int, Peer>();
        foreach (var node in wire.Nodes)
        {
            var address = PacketSender.AddressIn(node.Address);
            var send = address == packets.Self ? null : packets.To(address);
            foreach (var (id, number) in node.Workers.Select(StatisticsCodec.Decode))
            {
                var actor = send is null ? slots.GetValueOrDefault(id)?.Actor : new RemoteWorker(system, send, address, job, id);
                if (actor is not null)
                    peers[id] = new Peer(id, number, actor) { Node = node.Address };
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
                    Meet(peer.Incarnation, peer.Actor);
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
            case FinalStatistics final:
                Forget(final.Statistics.Worker);
                break;
        }
    }

    private Slot? Current(Incarnation worker) =>
        slots.GetValueOrDefault(worker.Id) is { } slot && worker.Number >= slot.Incarnation.Number ? slot : null;

    private void Meet(Incarnation worker, IActorRef actor)
    {
        if (Current(worker) is { } slot)
            (slot.Incarnation, slot.Actor) = (worker, actor);
    }

    private void Forget(Incarnation worker)
    {
        leaving.Remove(worker);
        if (Current(worker) is not null)
            slots.Remove(worker.Id);
    }

    private sealed class Slot(Incarnation first)
    {
        public Incarnation Incarnation { get; set; } = first;

        public IActorRef? Actor { get; set; }

        public long? Conflicts { get; set; }
    }
}
