using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Removes a binary clause if a chain of other binary clauses makes the same implication (Heule, Järvisalo and Biere).
/// Propagation finds as much as before, with fewer watches to read. Each run goes on where the last one stopped.
/// </summary>
internal sealed class TransitiveReduction(SolverState state)
{
    private readonly WatchLists watches = state.Watches;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.ProbeEffort);
    private readonly NativeList<int> reached = new(state.Heap);
    private int cursor;

    public IEnumerable<Step> Run()
    {
        long deadline = clock.Ticks + budget.Draw();
        int count = 2 * state.Variables.Count;
        for (int tried = 0; tried < count && clock.Ticks < deadline; tried++)
        {
            cursor = (cursor + 1) % count;
            if (clock.Glance(tried))
                yield return Step.Pause;
            if (!state.Variables.IsActive(Lit.Var(cursor)))
                continue;
            for (int index = watches.BinariesOf(cursor).Length - 1; index >= 0 && clock.Ticks < deadline; index--)
            {
                var watch = watches[cursor][index];
                if (watch.Blocker > cursor && state.Assignment[watch.Blocker] == 0 && HasDetour(index, deadline))
                    Remove(index);
                if (clock.Spend(1))
                    yield return Step.Pause;
            }
        }
    }

    /// <summary>Whether the cursor's negation implies the other literal of its watch without the help of that clause.</summary>
    private bool HasDetour(int index, long deadline)
    {
        int goal = watches[cursor][index].Blocker;
        var marks = state.Marks;
        // The clause's other direction leaves from the goal's negation, so that literal is barred.
        reached.Clear();
        reached.AddRange([Lit.Not(goal), Lit.Not(cursor)]);
        marks.Mark(reached.Span);
        deadline = Math.Min(deadline, clock.Ticks + 10_000);
        for (int next = 1; next < reached.Count && !marks[goal] && clock.Ticks < deadline; next++)
        {
            var list = watches[Lit.Not(reached[next])];
            clock.Ticks += 1 + (list.Length >> 2);
            for (int i = 0; i < list.Length && list[i].IsBinary; i++)
            {
                if (marks[list[i].Blocker] || (next == 1 && i == index))
                    continue;
                marks[list[i].Blocker] = true;
                reached.Add(list[i].Blocker);
            }
        }
        bool found = marks[goal];
        marks.Unmark(reached.Span);
        return found;
    }

    private void Remove(int index)
    {
        int other = watches[cursor][index].Blocker, twin = 0;
        while (watches[other][twin].Blocker != cursor)
            twin++;
        clock.Ticks += 2 + (twin >> 3);
        watches.RemoveBinary(cursor, index);
        watches.RemoveBinary(other, twin);
        state.Clauses.LogBinaryDeletion(cursor, other);
        state.Clauses.Touch([cursor, other], VariableTraits.ToEliminate);
        state.Counters.Transitive++;
    }
}
