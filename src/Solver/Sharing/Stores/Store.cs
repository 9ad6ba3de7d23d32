namespace ActorSat.Solver.Sharing.Stores;

/// <summary>Clauses for a worker that asked. One that is addressed to the store's own worker is simply taken in.</summary>
internal sealed record Reply(int To, IReadOnlyList<SharedClause> Clauses);

/// <summary>Holds what a worker has on offer, and answers pulls. <see cref="Parts"/> finds subclasses by name.</summary>
internal abstract class Store
{
    /// <summary>The worker sends these after each call.</summary>
    public Queue<Reply> Replies { get; } = new();

    /// <summary>Takes a clause that this worker learned.</summary>
    public abstract void AddOwn(SharedClause clause);

    /// <summary>Queues a reply, now or later.</summary>
    public abstract void Serve(Pull pull);

    /// <summary>That worker has left. If its id comes back, it knows nothing.</summary>
    public abstract void ForgetPeer(int peer);

    /// <summary>Told the live workers, by rising id, whenever they change.</summary>
    public virtual void SetWorkers(int self, int[] live)
    {
    }

    /// <summary>Called whenever this worker is about to pull.</summary>
    public virtual void EndGeneration()
    {
    }

    /// <summary>Sees each reply first. False if it is only passing through, and not for this worker's engine.</summary>
    public virtual bool Receive(int from, IReadOnlyList<SharedClause> clauses) => true;

    /// <summary>Takes a clause that this worker imported, if the store forwards such.</summary>
    public virtual void AddReceived(SharedClause clause, int from)
    {
    }

    /// <summary>The engine has forgotten the clause with this hash.</summary>
    public virtual void Delete(ulong hash)
    {
    }

    /// <summary>The glues of a worker's clauses that were deleted from the store since the last call.</summary>
    public virtual List<int> TakeDeletedGlues(int source) => [];

    /// <summary>Removes and returns the best clauses that fit a number of literals. Of equal ones, the later are taken.</summary>
    protected static List<SharedClause> TakeBest(List<SharedClause> clauses, int budget, ClauseOrder order)
    {
        long literals = 0;
        clauses.ForEach(clause => literals += clause.Size);
        List<SharedClause> best = [.. clauses];
        clauses.Clear();
        if (literals <= budget)
            return best;

        long[] keys = new long[best.Count];
        for (int index = 0; index < keys.Length; index++)
        {
            var (glue, size) = (best[index].Glue, best[index].Size);
            var (first, second) = order == ClauseOrder.Glue ? (glue, size) : (size, glue);
            keys[index] = ((long)first << 48) + ((long)second << 32) + (keys.Length - index);
        }
        Array.Sort(keys);
        List<SharedClause> taken = [];
        bool[] isTaken = new bool[keys.Length];
        foreach (long key in keys)
        {
            int index = keys.Length - (int)key;
            if ((budget -= best[index].Size) < 0)
                break;
            taken.Add(best[index]);
            isTaken[index] = true;
        }
        clauses.AddRange(best.Where((_, index) => !isTaken[index]));
        return taken;
    }
}
