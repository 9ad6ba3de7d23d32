namespace ActorSat.Solver.Sharing.Stores;

/// <summary>
/// The buffer of Sönnichsen's thesis, section 3.2: own and received clauses, lowest LBD first and then newest first, each
/// marked with the workers that have it. A clause leaves when it has enough marks, when the engine forgets it, or when it
/// trails a full buffer.
/// </summary>
internal sealed class GossipStore(SharingOptions options) : Store
{
    private readonly SortedSet<Entry> buffer =
        new(Comparer<Entry>.Create((a, b) => (a.Clause.Glue, b.Arrival).CompareTo((b.Clause.Glue, a.Arrival))));

    private readonly Dictionary<ulong, Entry> byHash = [];
    private readonly Dictionary<int, List<int>> deletedGlues = [];
    private readonly HashSet<int> askers = [];
    private long arrivals;
    private int literals;

    public override void AddOwn(SharedClause clause) => Add(new Entry(clause, arrivals++, null));

    public override void AddReceived(SharedClause clause, int from) =>
        Add(new Entry(clause, arrivals++, from) { Holders = { from } });

    public override void Serve(Pull pull)
    {
        askers.Add(pull.Peer);
        int budget = Math.Min(pull.Budget, options.ReplyLiterals);
        var top = buffer.Where(entry => entry.Clause.Size <= pull.SizeLimit && !entry.Holders.Contains(pull.Peer))
            .Take(options.ReplyClauses).TakeWhile(entry => (budget -= entry.Clause.Size) >= 0).ToList();
        foreach (var entry in top)
        {
            entry.Holders.Add(pull.Peer);
            if (entry.Holders.Count >= options.Replication)
                Remove(entry);
        }
        if (top.Count > 0 || options.EmptyReplies)
            Replies.Enqueue(new Reply(pull.Peer, top.ConvertAll(entry => entry.Clause)));
    }

    public override void ForgetPeer(int peer)
    {
        askers.Remove(peer);
        deletedGlues.Remove(peer);
        foreach (var entry in buffer)
            entry.Holders.Remove(peer);
    }

    public override void Delete(ulong hash)
    {
        if (!byHash.TryGetValue(hash, out var entry))
            return;
        Remove(entry);
        if (entry.Source is not int source)
            return;
        deletedGlues.TryAdd(source, []);
        deletedGlues[source].Add(entry.Clause.Glue);
    }

    public override List<int> TakeDeletedGlues(int source) => deletedGlues.Remove(source, out var glues) ? glues : [];

    private void Add(Entry entry)
    {
        if (!byHash.TryAdd(entry.Clause.Hash, entry))
            return;
        buffer.Add(entry);
        literals += entry.Clause.Size;
        if (literals <= options.BufferLiterals)
            return;
        // A worker with few neighbours never reaches the replication limit, and its best clauses would fill the buffer.
        if (askers.Count > 0)
            buffer.Where(spent => askers.All(spent.Holders.Contains)).ToList().ForEach(Remove);
        while (literals > options.BufferLiterals * 9L / 10)
            Remove(buffer.Max!);
    }

    private void Remove(Entry entry)
    {
        buffer.Remove(entry);
        byHash.Remove(entry.Clause.Hash);
        literals -= entry.Clause.Size;
    }

    private sealed record Entry(SharedClause Clause, long Arrival, int? Source)
    {
        public List<int> Holders { get; } = [];
    }
}
