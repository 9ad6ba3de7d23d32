namespace ActorSat.Solver.Sharing.Stores;

/// <summary>
/// A worker's own latest clauses, and how far each peer has read them. Nothing is forwarded, so no clause reaches a
/// worker twice.
/// </summary>
internal sealed class LogStore(SharingOptions options) : Store
{
    // More workers than this share a newcomer's warm start, which would otherwise slow its propagation down.
    private const int FewWorkers = 4;

    // Among thousands of workers, a share would hold no clause at all.
    private const int LeastWarmLiterals = 8;

    private readonly List<SharedClause> clauses = [];

    // Places count all clauses ever added.
    private readonly Dictionary<int, long> readUpTo = [];
    private readonly HashSet<int> newcomers = [];
    private int[] workers = [];
    private long dropped;
    private long generationStart;
    private long lastGenerationStart;
    private int literals;

    private long End => dropped + clauses.Count;

    private int WarmBudget => Math.Max(
        options.WarmLiterals * FewWorkers / Math.Max(workers.Length, FewWorkers),
        Math.Min(options.WarmLiterals, LeastWarmLiterals));

    public override void AddOwn(SharedClause clause)
    {
        clauses.Add(clause);
        literals += clause.Size;
        if (literals <= options.BufferLiterals)
            return;
        int count = 0;
        while (literals > options.BufferLiterals * 3L / 4)
            literals -= clauses[count++].Size;
        clauses.RemoveRange(0, count);
        dropped += count;
    }

    public override void Serve(Pull pull)
    {
        if (newcomers.Remove(pull.Peer) && options.WarmLiterals > 0)
            pull = new Pull(pull.Peer, Budget: WarmBudget);
        long start = Math.Max(readUpTo.GetValueOrDefault(pull.Peer), pull.LatestOnly ? lastGenerationStart : 0);
        readUpTo[pull.Peer] = End;
        List<SharedClause> unread = [];
        for (int index = (int)Math.Max(start - dropped, 0); index < clauses.Count; index++)
        {
            if (clauses[index].Size <= pull.SizeLimit)
                unread.Add(clauses[index]);
        }
        var best = TakeBest(unread, Math.Min(pull.Budget, options.ReplyLiterals), options.Order);
        if (best.Count > 0 || options.EmptyReplies)
            Replies.Enqueue(new Reply(pull.Peer, best));
    }

    public override void ForgetPeer(int peer)
    {
        readUpTo.Remove(peer);
        newcomers.Add(peer);
    }

    public override void SetWorkers(int self, int[] live)
    {
        foreach (int id in live)
        {
            if (workers.Length > 0 && Array.BinarySearch(workers, id) < 0)
                newcomers.Add(id);
        }
        workers = live;
    }

    public override void EndGeneration() => (lastGenerationStart, generationStart) = (generationStart, End);
}
