using System.Runtime.CompilerServices;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>
/// Switches between the two forms of the clause set, at level 0. Attached, for search: long clauses are watched and
/// binary ones are only watches. Detached, for loading and simplification: all are in the arena and none is watched.
/// </summary>
internal sealed class Attachment(SolverState state)
{
    private readonly ClauseArena arena = state.Arena;
    private readonly Assignment assignment = state.Assignment;
    private readonly WatchLists watches = state.Watches;
    private readonly Clock clock = state.Clock;

    public IEnumerable<Step> Detach()
    {
        Invariant.Holds(assignment.Level == 0);
        for (int literal = 0; literal < 2 * state.Variables.Count; literal++)
        {
            if (clock.Spend(StoreBinaries(literal)))
                yield return Step.Pause;
        }
        watches.Release();
    }

    /// <summary>Rids detached clauses of fixed literals, in one pass.</summary>
    public IEnumerable<Step> RemoveFixed()
    {
        // Units found on the way are left for propagation: clauses that were already passed may hold them.
        assignment.Propagated = assignment.Count;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (clock.Spend(RemoveFixedFrom(reference)))
                yield return Step.Pause;
        }
    }

    /// <summary>Closes up the detached clauses. Every reference changes.</summary>
    public IEnumerable<Step> FreeGarbage()
    {
        int to = 0;
        for (int from = 0, next; from < arena.End; from = next)
        {
            next = arena.Next(from);
            if (arena[from].IsGarbage)
                state.Clauses.LogDeletion(arena[from]);
            else
                to = arena.MoveDown(from, to);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        arena.Truncate(to);
    }

    /// <summary>Frees garbage, watches the other clauses, and propagates the units that are still pending.</summary>
    public IEnumerable<Step> Attach()
    {
        watches.Release();
        yield return Step.Call(AttachWith([]));
    }

    /// <summary>The same with binary clauses that never enter the arena, where they would double the memory needed.</summary>
    /// <param name="binaries">Appends those that the caller has announced since the watch lists were released.</param>
    public IEnumerable<Step> AttachWith(IEnumerable<Step> binaries)
    {
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (clock.Spend(ExpectWatches(reference)))
                yield return Step.Pause;
        }
        yield return Step.Call(watches.LayOut(clock));
        yield return Step.Call(binaries);

        var redundant = new ClauseArena(state.Heap);
        int to = 0;
        for (int from = 0, next; from < arena.End; from = next)
        {
            next = arena.Next(from);
            to = SortOut(from, to, redundant);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        arena.Truncate(to);
        arena.Trim();
        (state.Clauses.FirstRedundant, state.Clauses.FirstGarbage) = (to, int.MaxValue);
        for (int reference = 0; reference < redundant.End; reference = redundant.Next(reference))
        {
            arena.CopyFrom(redundant, reference);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        redundant.Free();

        // After the binary clauses, so that those come first in every list.
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            watches.AddLong(arena[reference], reference);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        yield return Step.Call(state.Root.PropagateInSlices());
    }

    /// <summary>
    /// Moves into the arena, once each, the binary clauses whose lower literal this is. Returns the ticks taken.
    /// </summary>
    private int StoreBinaries(int literal)
    {
        var list = watches[literal];
        var marks = state.Marks;
        foreach (var watch in list)
        {
            if (!watch.IsBinary || watch.Blocker < literal)
                continue;
            if (marks[watch.Blocker])
                state.Clauses.LogBinaryDeletion(literal, watch.Blocker);
            else
                arena.Add([literal, watch.Blocker], ClauseTraits.None, 0);
            marks[watch.Blocker] = true;
        }
        foreach (var watch in list)
            marks[watch.Blocker] = false;
        return 1 + (list.Length >> 2);
    }

    private int RemoveFixedFrom(int reference)
    {
        var clause = arena[reference];
        int ticks = 1 + (clause.Size >> 3);
        if (clause.IsGarbage)
            return ticks;
        int assigned = 0;
        foreach (int literal in clause)
            assigned |= assignment[literal] & 1;
        if (assigned != 0)
            ReplaceBy(reference, state.Draft.Build(clause.Literals));
        return ticks;
    }

    /// <summary>Replaces a detached clause by the finished draft, or just deletes it if the draft is not needed.</summary>
    public void ReplaceBy(int reference, bool draftNeeded)
    {
        var literals = state.Draft.Literals;
        if (draftNeeded && literals.Length >= 2)
        {
            state.Clauses.Rewrite(reference, literals);
            return;
        }
        if (draftNeeded)
            state.Root.AddUnitOrEmpty(literals);
        state.Clauses.Delete(reference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ExpectWatches(int reference)
    {
        var clause = arena[reference];
        if (clause.IsGarbage)
            return 1;
        watches.Expect(clause[0], clause[1]);
        return 1;
    }

    /// <summary>Sends a clause where it belongs. Returns the new end of the irredundant long clauses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SortOut(int from, int to, ClauseArena redundant)
    {
        var clause = arena[from];
        if (clause.IsGarbage)
            state.Clauses.LogDeletion(clause);
        else if (clause.Size == 2)
            watches.AppendBinary(clause[0], clause[1]);
        else if (clause.IsRedundant)
            redundant.CopyFrom(arena, from);
        else
            return arena.MoveDown(from, to);
        return to;
    }
}
