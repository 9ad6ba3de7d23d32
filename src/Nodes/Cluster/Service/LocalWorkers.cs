using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>One job's workers on a node, as they are known from the messages that pass between them and the job.</summary>
internal sealed class LocalWorkers
{
    private readonly SortedDictionary<int, Slot> slots = [];
    private readonly HashSet<Incarnation> leaving = [];

    // What the job's log has had for all workers, which each that starts must get too.
    private readonly List<object> published = [];

    /// <summary>Whether all have sent their final statistics or left.</summary>
    public bool Empty => slots.Count == 0 && leaving.Count == 0;

    public IReadOnlyList<Incarnation> All => [.. slots.Values.Select(slot => slot.Incarnation)];

    public IEnumerable<WorkerStatus> Status => Running.Select(slot => slot.Conflicts is long conflicts
        ? new WorkerStatus { Id = slot.Incarnation.Id, Conflicts = conflicts }
        : new() { Id = slot.Incarnation.Id });

    private IEnumerable<Slot> Running => slots.Values.Where(slot => slot is { Actor: not null, Suspended: false });

    public IActorRef? ActorOf(int id) => slots.GetValueOrDefault(id)?.Actor;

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

    /// <summary>For a new supervisor, which must hear of none but the adopted. Returns the ids of those to stop.</summary>
    public int[] Keep(WireIncarnations adopted)
    {
        int[] others = [.. slots.Keys.Except(adopted.Workers.Select(worker => worker.Id))];
        Array.ForEach(others, Remove);
        leaving.Clear();
        published.Clear();
        return others;
    }

    /// <summary>Tells the running workers that they have a new supervisor, and returns what it must hear of them.</summary>
    public WorkersJoined Rejoin() => Rejoin([.. Running]);

    /// <summary>Suspends or resumes workers until so many run. Returns what the job must hear of that.</summary>
    public List<object> Fit(int cores)
    {
        Slot[] started = [.. slots.Values.Where(slot => slot.Actor is not null)];
        List<object> news = [];
        foreach (var slot in started.Skip(cores).Where(slot => !slot.Suspended))
        {
            slot.Suspended = true;
            slot.Actor.Tell(Suspend.Instance);
            news.Add(new WorkerLeft(slot.Incarnation, Departure.Suspended, ""));
        }
        if (started.Take(cores).Where(slot => slot.Suspended).ToArray() is { Length: > 0 } resumed)
            news.Add(Rejoin(resumed));
        return news;
    }

    public void Tell(IEnumerable<int> workers, object message)
    {
        foreach (int id in workers)
            ActorOf(id)?.Tell(message);
    }

    public void Publish(object message)
    {
        published.Add(message);
        Tell(slots.Keys, message);
    }

    /// <summary>Notes what a message on its way to the job says about its worker. Returns what the job should get.</summary>
    public object? Follow(object message)
    {
        if (message is WorkersJoined joined)
            return new WorkersJoined([.. joined.Peers.Where(peer => Meet(peer.Incarnation, peer.Actor))]);
        var about = message switch
        {
            IWorkerReport report => report.Statistics.Worker,
            IPartReport part => part.Worker,
            WorkerLeft left => left.Worker,
            _ => default(Incarnation?),
        };
        if (about is not { } worker || (Current(worker) is null && !leaving.Contains(worker)))
            return null;
        if (message is Progress progress)
            Current(worker)?.Conflicts = progress.Statistics.Counters.Conflicts;
        if (message is WorkerLeft or FinalStatistics)
            Forget(worker, restarts: message is WorkerLeft { Departure: Departure.Crashed });
        return message;
    }

    private static WorkersJoined Rejoin(Slot[] rejoining)
    {
        foreach (var slot in rejoining)
        {
            slot.Suspended = false;
            slot.Actor.Tell(Protocol.Rejoin.Instance);
        }
        return new([.. rejoining.Select(slot => new Peer(slot.Incarnation.Id, slot.Incarnation.Number, slot.Actor!))]);
    }

    private Slot? Current(Incarnation worker) =>
        slots.GetValueOrDefault(worker.Id) is { } slot && worker.Number >= slot.Incarnation.Number ? slot : null;

    private bool Meet(Incarnation worker, IActorRef actor)
    {
        if (Current(worker) is not { } slot)
            return false;
        if (actor.Equals(slot.Actor))
            return true;
        (slot.Incarnation, slot.Actor, slot.Suspended) = (worker, actor, false);
        published.ForEach(message => actor.Tell(message));
        return true;
    }

    private void Forget(Incarnation worker, bool restarts)
    {
        leaving.Remove(worker);
        if (restarts)
            Current(worker)?.Actor = null;
        else if (Current(worker) is not null)
            slots.Remove(worker.Id);
    }

    private sealed class Slot(Incarnation first)
    {
        public Incarnation Incarnation { get; set; } = first;

        public IActorRef? Actor { get; set; }

        public bool Suspended { get; set; }

        public long? Conflicts { get; set; }
    }
}
