using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Unit propagation with two watches a clause: its first two literals. Core clauses have watch lists of their own
/// and run to a fixed point before each single use of another clause, which keeps the core, and so the number of
/// lemmas to check, small (Heule, Hunt and Wetzler's core-first propagation).
/// A clause that leaves a list is not searched for there, which would be quadratic on long lists. Its watch goes
/// stale, and is dropped when propagation or a sweep meets it.
/// </summary>
internal sealed unsafe class CoreFirstPropagator(ProofClauses clauses, ProofTrail trail) : IDisposable
{
    private const uint BinaryBit = 1;

    private RawList<RawList<Watch>> coreWatches;
    private RawList<RawList<Watch>> otherWatches;
    private int coreHead;
    private int otherHead;
    private long activeClauses;
    private long staleWatches;

    /// <summary>The lists and watches that removing clauses has looked at.</summary>
    public long RemovalSteps { get; private set; }

    public void GrowTo(int variableCount)
    {
        trail.GrowTo(variableCount);
        coreWatches.GrowTo(2 * variableCount + 2);
        otherWatches.GrowTo(2 * variableCount + 2);
    }

    /// <summary>
    /// Activates a clause without propagating it. Its non-false literals, or else the latest, go first.
    /// A clause that was detached needs a <see cref="Sweep"/> before it comes back.
    /// </summary>
    public void Attach(uint clause)
    {
        clauses[clause]->IsActive = true;
        activeClauses++;
        var literals = clauses.LiteralsOf(clause);
        if (literals.Length < 2)
            return;
        MoveBestWatchToFront(literals);
        MoveBestWatchToFront(literals[1..]);
        WatchesOf(clause, literals[0]).Add(new Watch(literals[1], TagOf(clause)));
        WatchesOf(clause, literals[1]).Add(new Watch(literals[0], TagOf(clause)));
    }

    public void Detach(uint clause)
    {
        if (!clauses[clause]->IsActive)
            return;
        clauses[clause]->IsActive = false;
        activeClauses--;
        staleWatches += clauses[clause]->Size >= 2 ? 2 : 0;
        // The stale watches pay for the sweep.
        if (staleWatches > activeClauses + otherWatches.Count)
            Sweep();
    }

    /// <summary>Drops all stale watches.</summary>
    public void Sweep()
    {
        for (int literal = 0; literal < otherWatches.Count; literal++)
        {
            Sweep(ref coreWatches[literal], isCore: true);
            Sweep(ref otherWatches[literal], isCore: false);
        }
        staleWatches = 0;
    }

    /// <summary>Moves a clause into the core. Backtrack before propagating again.</summary>
    public void Promote(uint clause)
    {
        clauses[clause]->IsCore = true;
        var literals = clauses.LiteralsOf(clause);
        for (int side = 0; side < 2 && literals.Length >= 2 && clauses[clause]->IsActive; side++)
        {
            coreWatches[literals[side]].Add(new Watch(literals[1 - side], TagOf(clause)));
            staleWatches++;
        }
    }

    /// <summary>Returns to an earlier trail, which must have been fully propagated.</summary>
    public void Backtrack(int trailCount)
    {
        trail.ShrinkTo(trailCount);
        coreHead = otherHead = trailCount;
    }

    /// <summary>Propagates to a fixed point. Returns a falsified clause, or <see cref="ProofClauses.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Propagate()
    {
        uint conflict = ProofClauses.None;
        int resumeAt = 0;
        while (conflict == ProofClauses.None)
        {
            if (coreHead < trail.Count)
            {
                int start = 0;
                conflict = Visit(coreWatches.Items, trail[coreHead++] ^ 1, ref start, isCore: true);
            }
            else if (otherHead < trail.Count)
            {
                int falsified = trail[otherHead] ^ 1;
                conflict = Visit(otherWatches.Items, falsified, ref resumeAt, isCore: false);
                if (resumeAt == otherWatches[falsified].Count)
                    (otherHead, resumeAt) = (otherHead + 1, 0);
            }
            else
            {
                break;
            }
        }
        return conflict;
    }

    /// <summary>The same watches, over copies of the clauses and the trail.</summary>
    public CoreFirstPropagator Copy(ProofClauses sameClauses, ProofTrail sameTrail) => new(sameClauses, sameTrail)
    {
        coreWatches = Copy(ref coreWatches),
        otherWatches = Copy(ref otherWatches),
        coreHead = coreHead,
        otherHead = otherHead,
        activeClauses = activeClauses,
        staleWatches = staleWatches,
    };

    public void Dispose()
    {
        Free(ref coreWatches);
        Free(ref otherWatches);
    }

    /// <summary>
    /// Visits the watches of a false literal from <paramref name="position"/>, and advances that. Outside the core it
    /// pauses after each unit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Visit(RawList<Watch>* lists, int falsified, ref int position, bool isCore)
    {
        sbyte* values = trail.Values;
        var list = lists + falsified;
        Watch* watch = list->Items + position;
        Watch* end = list->Items + list->Count;
        for (; watch < end; watch++)
        {
            int other = watch->Blocker;
            if (values[other] > 0)
                continue;
            uint clause = watch->Tag & ~BinaryBit;
            var header = clauses[clause];
            if (IsStale(header, isCore))
            {
                list->SwapRemove((int)(watch - list->Items));
                watch--;
                end--;
                staleWatches--;
                continue;
            }
            if (clause == watch->Tag)
            {
                int* literals = (int*)(header + 1);
                other = literals[0] ^ literals[1] ^ falsified;
                watch->Blocker = other;
                if (values[other] > 0)
                    continue;
                int* replacement = FindNonFalse(header, values);
                if (replacement != null)
                {
                    int literal = *replacement;
                    if (values[literal] > 0)
                    {
                        watch->Blocker = literal;
                        continue;
                    }
                    (literals[0], literals[1], *replacement) = (other, literal, falsified);
                    lists[literal].Add(*watch);
                    list->SwapRemove((int)(watch - list->Items));
                    watch--;
                    end--;
                    continue;
                }
            }
            if (values[other] < 0)
                return clause;
            trail.Assign(other, clause);
            if (!isCore)
            {
                position = (int)(watch + 1 - list->Items);
                return ProofClauses.None;
            }
        }
        position = list->Count;
        return ProofClauses.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* FindNonFalse(ProofClause* clause, sbyte* values)
    {
        int* literals = (int*)(clause + 1);
        int index = clause->SearchFrom;
        while (index < clause->Size && values[literals[index]] < 0)
            index++;
        if (index == clause->Size)
        {
            for (index = 2; index < clause->SearchFrom && values[literals[index]] < 0;)
                index++;
            if (index == clause->SearchFrom)
                return null;
        }
        clause->SearchFrom = index;
        return literals + index;
    }

    // The backward pass shortens the trail under attached clauses, so a false watch must be the first to be freed.
    private void MoveBestWatchToFront(Span<int> literals)
    {
        int best = 0;
        for (int index = 1; index < literals.Length && trail.IsFalse(literals[best]); index++)
        {
            if (!trail.IsFalse(literals[index])
                || trail.AssignmentOf(literals[index]).Position > trail.AssignmentOf(literals[best]).Position)
            {
                best = index;
            }
        }
        (literals[0], literals[best]) = (literals[best], literals[0]);
    }

    private uint TagOf(uint clause) => clauses[clause]->Size == 2 ? clause | BinaryBit : clause;

    private ref RawList<Watch> WatchesOf(uint clause, int literal) =>
        ref clauses[clause]->IsCore ? ref coreWatches[literal] : ref otherWatches[literal];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStale(ProofClause* clause, bool inCoreList) => !clause->IsActive || clause->IsCore != inCoreList;

    private void Sweep(ref RawList<Watch> list, bool isCore)
    {
        RemovalSteps += 1 + list.Count;
        for (int index = list.Count - 1; index >= 0; index--)
        {
            if (IsStale(clauses[list[index].Tag & ~BinaryBit], isCore))
                list.SwapRemove(index);
        }
    }

    private static RawList<RawList<Watch>> Copy(ref RawList<RawList<Watch>> lists)
    {
        var copy = lists.Copy();
        for (int literal = 0; literal < lists.Count; literal++)
            copy[literal] = lists[literal].Copy();
        return copy;
    }

    private static void Free(ref RawList<RawList<Watch>> lists)
    {
        for (int literal = 0; literal < lists.Count; literal++)
            lists[literal].Free();
        lists.Free();
    }

    /// <summary>A literal of the clause that, if true, saves looking at it; and its handle, plus one if it is binary.</summary>
    private record struct Watch(int Blocker, uint Tag);
}
