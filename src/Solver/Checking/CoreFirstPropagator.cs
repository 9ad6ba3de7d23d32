using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Unit propagation with two watches a clause: its first two literals. Core clauses have watch lists of their own
/// and run to a fixed point before each single use of another clause, which keeps the core, and so the number of
/// lemmas to check, small (Heule, Hunt and Wetzler's core-first propagation).
/// </summary>
internal sealed unsafe class CoreFirstPropagator(ProofClauses clauses, ProofTrail trail) : IDisposable
{
    private const uint BinaryBit = 1;

    private RawList<RawList<Watch>> coreWatches;
    private RawList<RawList<Watch>> otherWatches;
    private int coreHead;
    private int otherHead;

    public void GrowTo(int variableCount)
    {
        trail.GrowTo(variableCount);
        coreWatches.GrowTo(2 * variableCount + 2);
        otherWatches.GrowTo(2 * variableCount + 2);
    }

    /// <summary>Activates a clause without propagating it. Its non-false literals, or else the latest, go first.</summary>
    public void Attach(uint clause)
    {
        clauses[clause]->IsActive = true;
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
        var literals = clauses.LiteralsOf(clause);
        for (int side = 0; side < 2 && literals.Length >= 2; side++)
            Remove(ref WatchesOf(clause, literals[side]), TagOf(clause));
    }

    /// <summary>Moves an active clause into the core. Backtrack before propagating again.</summary>
    public void Promote(uint clause)
    {
        clauses[clause]->IsCore = true;
        var literals = clauses.LiteralsOf(clause);
        for (int side = 0; side < 2 && literals.Length >= 2; side++)
            coreWatches[literals[side]].Add(Remove(ref otherWatches[literals[side]], TagOf(clause)));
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
                conflict = Visit(coreWatches.Items, trail[coreHead++] ^ 1, ref start, pauseAfterUnit: false);
            }
            else if (otherHead < trail.Count)
            {
                int falsified = trail[otherHead] ^ 1;
                conflict = Visit(otherWatches.Items, falsified, ref resumeAt, pauseAfterUnit: true);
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

    public void Dispose()
    {
        Free(ref coreWatches);
        Free(ref otherWatches);
    }

    /// <summary>Visits the watches of a false literal from <paramref name="position"/>, and advances that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Visit(RawList<Watch>* lists, int falsified, ref int position, bool pauseAfterUnit)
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
            if (clause == watch->Tag)
            {
                var header = clauses[clause];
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
            if (pauseAfterUnit)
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

    private static Watch Remove(ref RawList<Watch> list, uint tag)
    {
        // Searching plain words is vectorised. Tags are the odd words; a blocker can match by chance.
        var words = new ReadOnlySpan<uint>(list.Items, 2 * list.Count);
        int word = words.LastIndexOf(tag);
        while (word % 2 != 1)
            word = words[..word].LastIndexOf(tag);
        var watch = list[word / 2];
        list.SwapRemove(word / 2);
        return watch;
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
