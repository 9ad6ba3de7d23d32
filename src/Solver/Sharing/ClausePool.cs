namespace ActorSat.Solver.Sharing;

/// <summary>
/// What a job remembers for workers that start late or again: every fact, and the best clauses up to a number of
/// literals. When it is full, the oldest clauses of the worst rank go.
/// </summary>
internal sealed class ClausePool(int mostLiterals)
{
    private const int Ranks = 16;

    private readonly List<SharedClause> facts = [];
    private readonly Queue<SharedClause>?[] ranked = new Queue<SharedClause>?[Ranks];

    // A collision only loses a clause that the workers can do without.
    private readonly HashSet<ulong> known = [];
    private long literals;

    /// <summary>False if the pool had the clause already.</summary>
    public bool Add(SharedClause clause)
    {
        if (!known.Add(clause.Hash))
            return false;
        if (clause.IsFact)
        {
            facts.Add(clause);
            return true;
        }
        (ranked[Math.Min(clause.Glue + clause.Size / 4, Ranks - 1)] ??= new()).Enqueue(clause);
        literals += clause.Size;
        for (int rank = Ranks - 1; literals > mostLiterals; rank--)
        {
            while (literals > mostLiterals && ranked[rank] is { Count: > 0 } queue)
            {
                literals -= queue.Peek().Size;
                known.Remove(queue.Dequeue().Hash);
            }
        }
        return true;
    }

    /// <summary>The facts, then the other clauses, best first.</summary>
    public SharedClause[] Contents() => [.. facts, .. ranked.SelectMany(queue => queue ?? [])];
}
