using ActorSat.Protocol;

namespace ActorSat.Nodes.Jobs;

/// <summary>The job's book of its workers: who is live, who is expected, and what each life has done.</summary>
internal sealed class Staff
{
    // Another process may have restarted a worker before the job hears of it. No two lives may share a ticket, or
    // the proof would mix up the variables that they invent, so the next holder of the id starts well past it.
    private const int UnheardLives = 1024;

    private readonly SortedDictionary<int, Entry> entries = [];

    /// <summary>The live workers, by rising id.</summary>
    public IReadOnlyList<Peer> Live { get; private set; } = [];

    /// <summary>Whether some worker has been hired or will be restarted, and has not joined yet.</summary>
    public bool AnyExpected => entries.Values.Any(entry => entry.Expected);

    /// <summary>Whether no worker is live or expected.</summary>
    public bool Empty => Live.Count == 0 && !AnyExpected;

    /// <summary>Tickets for new workers. They take the lowest free ids, which keeps sharing graphs compact.</summary>
    public Ticket[] Hire(int count, string node)
    {
        var tickets = new List<Ticket>();
        for (int id = 0; tickets.Count < count && id < Configuration.Settings.MostWorkers; id++)
        {
            if (entries.TryGetValue(id, out var entry) && entry.Employed)
                continue;
            bool local = node == JobSupervisor.LocalNode && (entry?.Node ?? node) == node;
            if (entry?.Node != node)
                entry = entries[id] = new Entry { Node = node, Earlier = entry, Incarnation = entry?.Incarnation ?? -1 };
            entry.HiredAs = entry.Incarnation += local ? 1 : UnheardLives;
            (entry.Expected, entry.Departure) = (true, null);
            tickets.Add(new Ticket(id, entry.Incarnation));
        }
        return [.. tickets];
    }

    /// <summary>Returns those that are still wanted.</summary>
    public Peer[] Joined(WorkersJoined joined)
    {
        Peer[] wanted = [.. joined.Peers.Where(peer => Employs(peer.Life))];
        foreach (var peer in wanted)
        {
            var entry = entries[peer.Id];
            (entry.Peer, entry.Incarnation, entry.Expected, entry.Departure) = (peer, peer.Incarnation, false, null);
        }
        ListLive();
        return wanted;
    }

    /// <summary>False if the worker had left for good already.</summary>
    public bool Left(Ticket worker, Departure departure)
    {
        if (!Employs(worker))
            return false;
        var entry = entries[worker.Id];
        (entry.Peer, entry.Departure, entry.Expected) = (null, departure, departure == Departure.Crashed);
        entry.Crashes += departure.IsFailure() ? 1 : 0;
        ListLive();
        return true;
    }

    /// <summary>Whether this is a life of a worker that has not left for good. It may not have joined yet.</summary>
    public bool Employs(Ticket worker) =>
        entries.GetValueOrDefault(worker.Id) is { Employed: true } entry && worker.Incarnation >= entry.HiredAs;

    public string NodeOf(int worker) => entries[worker].Node;

    /// <summary>A node's live and expected workers, by rising id.</summary>
    public Ticket[] On(string node) =>
    [
        .. entries.Where(pair => pair.Value.Employed && pair.Value.Node == node)
            .Select(pair => new Ticket(pair.Key, pair.Value.Incarnation)),
    ];

    public void Note(WorkerStatistics statistics)
    {
        var entry = entries.GetValueOrDefault(statistics.Worker.Id);
        // A dismissed worker's farewell may come after its id has gone to another node.
        while (entry?.Earlier is { } earlier && statistics.Worker.Incarnation < earlier.Incarnation + UnheardLives)
            entry = earlier;
        entry?.Lives[statistics.Worker.Incarnation] = statistics;
    }

    /// <summary>By rising id. An id has a record for each node that held it in turn.</summary>
    public WorkerRecord[] Records() => [.. entries.SelectMany(pair => pair.Value.Records(pair.Key).Reverse())];

    private void ListLive() => Live = [.. entries.Values.Select(entry => entry.Peer).OfType<Peer>()];

    private sealed class Entry
    {
        public int Incarnation { get; set; } = -1;

        public int HiredAs { get; set; }

        public Peer? Peer { get; set; }

        public bool Expected { get; set; }

        public bool Employed => Expected || Peer is not null;

        public required string Node { get; init; }

        /// <summary>The same id on the node that had it before.</summary>
        public Entry? Earlier { get; init; }

        public int Crashes { get; set; }

        public Departure? Departure { get; set; }

        public SortedDictionary<int, WorkerStatistics> Lives { get; } = [];

        public IEnumerable<WorkerRecord> Records(int id)
        {
            for (var entry = this; entry is not null; entry = entry.Earlier)
                yield return new WorkerRecord(id, entry.Node, entry.Crashes, entry.Departure, [.. entry.Lives.Values]);
        }
    }
}
