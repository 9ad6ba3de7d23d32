namespace ActorSat.Solver.Core;

/// <summary>
/// Compacts the arena during search, at any decision level. Only the part from the first garbage clause on is moved
/// and watched anew, which as a rule leaves the original clauses alone.
/// </summary>
internal sealed class ClauseCollector(SolverState state)
{
    private readonly ClauseArena arena = state.Arena;
    private readonly Assignment assignment = state.Assignment;
    private readonly WatchLists watches = state.Watches;
    private readonly Clock clock = state.Clock;

    /// <summary>Frees the garbage clauses, except those that are reasons just now.</summary>
    public IEnumerable<Step> Collect()
    {
        int start = state.Clauses.FirstGarbage;
        if (start >= arena.End)
            yield break;
        state.Clauses.FirstGarbage = int.MaxValue;
        if (start < state.Clauses.FirstRedundant)
            state.Clauses.FirstRedundant = start;
        MarkReasons(start);

        for (int literal = 0; literal < 2 * state.Variables.Count;)
        {
            literal = DropWatches(literal, start);
            if (clock.SliceOver)
                yield return Step.Pause;
        }

        int to = start;
        for (int from = start; from < arena.End;)
        {
            MoveClauses(ref from, ref to);
            if (clock.SliceOver)
                yield return Step.Pause;
        }
        arena.Truncate(to);
    }

    private void MarkReasons(int start)
    {
        if (assignment.Level == 0)
            return;
        for (int position = assignment.StartOf(1); position < assignment.Count; position++)
        {
            int reason = assignment.Info[Lit.Var(assignment.Trail[position])].Reason;
            if (reason >= start)
                arena[reason].Traits |= ClauseTraits.Reason;
        }
        clock.Ticks += assignment.Count - assignment.StartOf(1);
    }

    /// <summary>Drops the watches of clauses that will move, for a stretch of literals. Returns the next literal.</summary>
    private int DropWatches(int first, int start)
    {
        int end = Math.Min(first + 256, 2 * state.Variables.Count);
        for (int literal = first; literal < end; literal++)
        {
            var list = watches[literal];
            int kept = 0;
            foreach (var watch in list)
            {
                list[kept] = watch;
                kept += watch.Reference < start ? 1 : 0;
            }
            watches.Truncate(literal, kept);
            clock.Ticks += 1 + (list.Length >> 3);
        }
        return end;
    }

    private void MoveClauses(ref int from, ref int to)
    {
        for (int batch = 0; batch < 256 && from < arena.End; batch++)
        {
            var clause = arena[from];
            int next = arena.Next(from);
            clock.Ticks += 2 + (clause.Size >> 4);
            if (clause.IsGarbage && !clause.Has(ClauseTraits.Reason))
            {
                state.Clauses.LogDeletion(clause);
            }
            else
            {
                int target = to;
                to = arena.MoveDown(from, target);
                Settle(target);
            }
            from = next;
        }
    }

    private void Settle(int reference)
    {
        var clause = arena[reference];
        if (clause.Has(ClauseTraits.Reason))
        {
            clause.Traits &= ~ClauseTraits.Reason;
            int implied = assignment[clause[0]] > 0 ? clause[0] : clause[1];
            assignment.Info[Lit.Var(implied)].Reason = reference;
            if (clause.IsGarbage)
                state.Clauses.FirstGarbage = Math.Min(state.Clauses.FirstGarbage, reference);
        }
        if (!clause.IsRedundant && reference == state.Clauses.FirstRedundant)
            state.Clauses.FirstRedundant = reference + Clause.HeaderWords + clause.Size;
        watches.AddLong(clause, reference);
    }
}
