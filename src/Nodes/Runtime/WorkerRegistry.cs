using ActorSat.Protocol;

namespace ActorSat.Nodes.Runtime;

/// <summary>A job's workers: who is live, who is expected, and what each incarnation has done.</summary>
/// <param name="nameNode">See <see cref="JobClock.NodeOf"/>.</param>
internal sealed class WorkerRegistry(Func<int, string, string> nameNode)
{
    public const string LocalNode = "local";

    // Another process may have restarted a worker before the job hears of it. No two incarnations may share a number, or
    // the proof would mix up the variables that they invent, so the next holder of the id starts well past it.
    private const int UnheardRestarts = 1024;

    private readonly SortedDictionary<int, Entry> entries = [];

    /// <summary>The live workers, by rising id.</summary>
    public IReadOnlyList<Peer> Live { get; private set; } = [];

    /// <summary>Whether some worker has been started or will be restarted, and has not joined yet.</summary>
    public bool AnyExpected => entries.Values.Any(entry => entry.Expected);

    /// <summary>Whether no worker is live or expected.</summary>
    public bool Empty => Live.Count == 0 && !AnyExpected;

    /// <summary>New workers. They take the lowest free ids, which keeps sharing graphs compact.</summary>
    public Incarnation[] Add(int count, string node)
    {
        var added = new List<Incarnation>();
        for (int id = 0; added.Count < count && id < Configuration.Settings.MostWorkers; id++)
        {
            if (entries.TryGetValue(id, out var entry) && entry.Active)
                continue;
            bool local = node == LocalNode && (entry?.Node ?? node) == node;
            if (entry?.Node != node)
                entry = entries[id] = new Entry { Node = node, Earlier = entry, Number = entry?.Number ?? -1 };
            entry.FirstNumber = entry.Number += local ? 1 : UnheardRestarts;
            entry.OldestNumber ??= entry.Number;
            (entry.Expected, entry.Departure) = (true, null);
            added.Add(new Incarnation(id, entry.Number));
        }
        return [.. added];
    }

    /// <summary>Expects a worker that an earlier supervisor started. False if its id is taken.</summary>
    public bool Adopt(Incarnation worker, string node)
    {
        if (entries.TryGetValue(worker.Id, out var entry) && entry.Active)
            return false;
        if (entry?.Node != node)
            entry = entries[worker.Id] = new Entry { Node = node, Earlier = entry, OldestNumber = worker.Number };
        (entry.FirstNumber, entry.Number, entry.Expected, entry.Departure) = (worker.Number, worker.Number, true, null);
        return true;
    }

    /// <summary>Returns those that are still wanted.</summary>
    public Peer[] Joined(WorkersJoined joined)
    {
        Peer[] wanted = [.. joined.Peers.Where(peer => IsActive(peer.Incarnation))];
        foreach (var peer in wanted)
        {
            var entry = entries[peer.Id];
            (entry.Number, entry.Expected, entry.Departure) = (peer.Number, false, null);
            entry.Peer = peer with { Node = nameNode(peer.Id, entry.Node) };
        }
        ListLive();
        return wanted;
    }

    /// <summary>False if the worker had left for good already.</summary>
    public bool Left(Incarnation worker, Departure departure)
    {
        if (!IsActive(worker))
            return false;
        var entry = entries[worker.Id];
        (entry.Peer, entry.Departure, entry.Expected) = (null, departure, departure is Departure.Crashed or Departure.Suspended);
        entry.Crashes += departure.IsFailure() ? 1 : 0;
        ListLive();
        return true;
    }

    /// <summary>Whether this is an incarnation of a worker that has not left for good. It may not have joined yet.</summary>
    public bool IsActive(Incarnation worker) =>
        entries.GetValueOrDefault(worker.Id) is { Active: true } entry && worker.Number >= entry.FirstNumber;

    public string NodeOf(int worker) => entries[worker].Node;

    /// <summary>A node's live and expected workers, by rising id.</summary>
    public Incarnation[] On(string node) =>
    [
        .. entries.Where(pair => pair.Value.Active && pair.Value.Node == node)
            .Select(pair => new Incarnation(pair.Key, pair.Value.Number)),
    ];

    public void Note(WorkerStatistics statistics)
    {
        var entry = entries.GetValueOrDefault(statistics.Worker.Id);
        // A stopped worker's final statistics may come after its id has gone to another node.
        while (entry?.Earlier is { } earlier && statistics.Worker.Number < entry.OldestNumber)
            entry = earlier;
        entry?.Incarnations[statistics.Worker.Number] = statistics;
    }

    /// <summary>By rising id. An id has a record for each node that held it in turn.</summary>
    public WorkerRecord[] Records() => [.. entries.SelectMany(pair => pair.Value.Records(pair.Key).Reverse())
        .Select(worker => worker with { Node = nameNode(worker.Id, worker.Node) })];

    private void ListLive() => Live = [.. entries.Values.Select(entry => entry.Peer).OfType<Peer>()];

    private sealed class Entry
    {
        public int Number { get; set; } = -1;

        public int FirstNumber { get; set; }

        /// <summary>Of its first incarnation on this node.</summary>
        public int? OldestNumber { get; set; }

        public Peer? Peer { get; set; }

        public bool Expected { get; set; }

        public bool Active => Expected || Peer is not null;

        public required string Node { get; init; }

        /// <summary>The same id on the node that had it before.</summary>
        public Entry? Earlier { get; init; }

        public int Crashes { get; set; }

        public Departure? Departure { get; set; }

        public SortedDictionary<int, WorkerStatistics> Incarnations { get; } = [];

        public IEnumerable<WorkerRecord> Records(int id)
        {
            for (var entry = this; entry is not null; entry = entry.Earlier)
                yield return new WorkerRecord(id, entry.Node, entry.Crashes, entry.Departure, [.. entry.Incarnations.Values]);
        }
    }
}
