using ActorSat.Protocol;

namespace ActorSat.Nodes.Jobs;

/// <summary>The job's book of its workers: who is live, who is expected, and what each life has done.</summary>
internal sealed class Staff
{
    private readonly SortedDictionary<int, Entry> entries = [];

    /// <summary>The live workers, by rising id.</summary>
    public IReadOnlyList<Peer> Live { get; private set; } = [];

    /// <summary>Whether some worker has been hired or will be restarted, and has not joined yet.</summary>
    public bool AnyExpected => entries.Values.Any(entry => entry.Expected);

    /// <summary>Tickets for new workers. They take the lowest free ids, which keeps sharing graphs compact.</summary>
    public Ticket[] Hire(int count)
    {
        var tickets = new List<Ticket>();
        for (int id = 0; tickets.Count < count; id++)
        {
            if (entries.TryGetValue(id, out var entry) && (entry.Expected || entry.Peer is not null))
                continue;
            entry ??= entries[id] = new Entry();
            (entry.Expected, entry.Departure) = (true, null);
            tickets.Add(new Ticket(id, ++entry.Incarnation));
        }
        return [.. tickets];
    }

    public void Joined(WorkersJoined joined)
    {
        foreach (var peer in joined.Peers)
        {
            var entry = entries[peer.Id];
            (entry.Peer, entry.Incarnation, entry.Node, entry.Expected, entry.Departure) = (peer, peer.Incarnation, joined.Node, false, null);
        }
        ListLive();
    }

    /// <summary>False if that life was over already.</summary>
    public bool Left(Ticket worker, Departure departure)
    {
        if (!IsLive(worker))
            return false;
        var entry = entries[worker.Id];
        (entry.Peer, entry.Departure, entry.Expected) = (null, departure, departure == Departure.Crashed);
        entry.Crashes += departure is Departure.Crashed or Departure.Retired ? 1 : 0;
        ListLive();
        return true;
    }

    public bool IsLive(Ticket worker) => entries.GetValueOrDefault(worker.Id)?.Peer?.Incarnation == worker.Incarnation;

    public void Note(WorkerStatistics statistics)
    {
        if (entries.TryGetValue(statistics.Worker.Id, out var entry))
            entry.Lives[statistics.Worker.Incarnation] = statistics;
    }

    public WorkerRecord[] Records() =>
        [.. entries.Select(pair => new WorkerRecord(pair.Key, pair.Value.Node, pair.Value.Crashes, pair.Value.Departure, [.. pair.Value.Lives.Values]))];

    private void ListLive() => Live = [.. entries.Values.Select(entry => entry.Peer).OfType<Peer>()];

    private sealed class Entry
    {
        public int Incarnation { get; set; } = -1;

        public Peer? Peer { get; set; }

        public bool Expected { get; set; }

        public string Node { get; set; } = "";

        public int Crashes { get; set; }

        public Departure? Departure { get; set; }

        public SortedDictionary<int, WorkerStatistics> Lives { get; } = [];
    }
}
