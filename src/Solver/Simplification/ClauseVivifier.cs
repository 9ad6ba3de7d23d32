using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Vivifies one clause (Piette, Hamadi and Saïs; Luo and others): assumes its literals false, commonest first, until that
/// conflicts or makes one of them true. The assumptions that mattered form a clause that may be shorter. If the clause
/// itself played no part, it is implied and can go. Decisions are kept for the next clause to reuse.
/// </summary>
internal sealed class ClauseVivifier(SolverState state, NativeList<int> counts) : IDisposable
{
    private readonly Assignment assignment = state.Assignment;
    private readonly ClauseArena arena = state.Arena;
    private readonly NativeList<long> ranked = new(state.Heap);
    private readonly NativeList<int> reached = new(state.Heap);
    private readonly NativeList<int> shorter = new(state.Heap);
    private bool usedItself;
    private bool usedRedundant;

    public void Vivify(int reference)
    {
        arena[reference].Traits |= ClauseTraits.Vivified;
        if (!Rank(arena[reference]))
        {
            state.Clauses.Delete(reference);
            return;
        }

        int implied = Assume(out bool conflict);
        Explain(reference, implied, conflict);
        if (conflict)
            assignment.Undo(assignment.Level - 1);

        var clause = arena[reference];
        if (shorter.Count < clause.Size)
            Replace(reference);
        else if (!usedItself && (clause.IsRedundant ? !conflict : !usedRedundant))
            state.Clauses.Delete(reference);
        else
            return;
        state.Counters.Vivified++;
    }

    public void Dispose()
    {
        ranked.Dispose();
        reached.Dispose();
        shorter.Dispose();
    }

    /// <summary>Lists the literals that are not fixed, commonest first. False if the clause is satisfied for good.</summary>
    private bool Rank(Clause clause)
    {
        ranked.Clear();
        state.Clock.Ticks += 1 + (clause.Size >> 1);
        foreach (int literal in clause)
        {
            int value = assignment.RootValue(literal);
            if (value > 0)
                return false;
            if (value == 0)
                ranked.Add(~(((long)counts[literal] << 32) | (long)literal));
        }
        ranked.Span.Sort();
        return true;
    }

    /// <summary>Decides against the literals in turn. Returns the one that became true, unless there was a conflict.</summary>
    private int Assume(out bool conflict)
    {
        int level = 0;
        conflict = false;
        foreach (long entry in ranked)
        {
            int literal = (int)~entry;
            if (level < assignment.Level && assignment.DecisionOf(level + 1) == Lit.Not(literal))
            {
                level++;
                continue;
            }
            if (assignment[literal] == 0 || assignment.LevelOf(literal) > level)
                assignment.Undo(level);
            if (assignment[literal] > 0)
                return literal;
            if (assignment[literal] < 0)
                continue;
            assignment.Decide(Lit.Not(literal));
            level++;
            conflict = !state.Propagator.Propagate();
            if (conflict)
                return Lit.None;
        }
        throw new InvalidOperationException("Propagation left a clause false.");
    }

    /// <summary>Walks back from the conflict or the true literal, and gathers the literals of the decisions behind it.</summary>
    private void Explain(int reference, int implied, bool conflict)
    {
        reached.Clear();
        shorter.Clear();
        usedItself = usedRedundant = false;
        if (conflict)
        {
            if (!Reason.IsLong(state.Propagator.Conflict))
                Reach(state.Propagator.ConflictLiteral);
            Follow(state.Propagator.Conflict, reference);
        }
        else
        {
            shorter.Add(implied);
            Reach(implied);
        }

        for (int next = 0; next < reached.Count; next++)
        {
            int reason = assignment.Info[Lit.Var(reached[next])].Reason;
            if (reason == Reason.None)
                shorter.Add(reached[next]);
            else
                Follow(reason, reference);
        }
        foreach (int literal in reached)
            assignment.Info[Lit.Var(literal)].Marks = Marks.None;
    }

    private void Follow(int reason, int reference)
    {
        if (!Reason.IsLong(reason))
        {
            Reach(Reason.OtherLiteral(reason));
            return;
        }
        var clause = arena[reason];
        state.Clock.Ticks += 1 + (clause.Size >> 3);
        usedItself |= reason == reference;
        usedRedundant |= clause.IsRedundant;
        foreach (int literal in clause)
            Reach(literal);
    }

    private void Reach(int literal)
    {
        ref var marks = ref assignment.Info[Lit.Var(literal)].Marks;
        if (marks != Marks.None)
            return;
        marks = Marks.Seen;
        reached.Add(literal);
    }

    private void Replace(int reference)
    {
        if (shorter.Count == 1)
        {
            state.Clauses.Delete(reference);
            assignment.Undo(0);
            state.Root.Fix(shorter[0]);
            state.Root.Propagate();
            return;
        }

        MoveLatestTo(0);
        MoveLatestTo(1);
        assignment.Undo(assignment.LevelOf(shorter[1]) - 1);
        if (state.Clauses.Replace(reference, shorter.Span) is var added && Reason.IsLong(added))
            arena[added].Traits |= ClauseTraits.Vivified;
    }

    private void MoveLatestTo(int position)
    {
        for (int i = position + 1; i < shorter.Count; i++)
        {
            if (assignment.LevelOf(shorter[i]) > assignment.LevelOf(shorter[position]))
                (shorter[i], shorter[position]) = (shorter[position], shorter[i]);
        }
    }
}
