namespace ActorSat.Solver.Sharing;

/// <summary>A worker's latest exports, up to a number of literals, and how far each peer has read them.</summary>
internal sealed class OfferLog(int mostLiterals)
{
    private readonly List<SharedClause> clauses = [];
    private readonly Dictionary<int, long> readUpTo = [];
    private long dropped;
    private int literals;

    public void Add(SharedClause clause)
    {
        clauses.Add(clause);
        literals += clause.Size;
        if (literals <= mostLiterals)
            return;
        int count = 0;
        while (literals > mostLiterals * 3L / 4)
            literals -= clauses[count++].Size;
        clauses.RemoveRange(0, count);
        dropped += count;
    }

    /// <summary>The best of the clauses that a peer has not been offered yet, up to a number of literals.</summary>
    public SharedClause[] TakeFor(int peer, int budget)
    {
        int first = (int)Math.Max(readUpTo.GetValueOrDefault(peer) - dropped, 0);
        readUpTo[peer] = dropped + clauses.Count;
        var unread = clauses.GetRange(first, clauses.Count - first);
        if (unread.Sum(clause => clause.Size) <= budget)
            return [.. unread];
        return [.. unread.OrderBy(clause => clause.Glue).ThenBy(clause => clause.Size).TakeWhile(clause => (budget -= clause.Size) >= 0)];
    }

    public void Forget(int peer) => readUpTo.Remove(peer);
}
