using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Unit propagation with two watches a clause: its first two literals. Core clauses have watch lists of their own
/// and go before each single use of another clause, which keeps the core, and so the number of lemmas to check, small
/// (Heule, Hunt and Wetzler's core-first propagation). Neighbouring lemmas rest on much the same variables, so those
/// that recent analyses met go before all others.
/// A clause that leaves a list is not searched for there, which would be quadratic on long lists. Its watch goes
/// stale, and is dropped when propagation or a sweep meets it.
/// </summary>
internal sealed unsafe class CoreFirstPropagator(ProofClauses clauses, ProofTrail trail) : IDisposable
{
    private const int PrefetchDistance = 3, ListsAhead = 2, HeadersAhead = 8;
    private const int RecentAnalyses = 600;

    private RawList<RawList<Watch>> coreWatches;
    private RawList<RawList<Watch>> otherWatches;

    // The watches of one list whose blockers are not true.
    private RawList<Watch> open;

    // Literals that clauses outside the core imply, with those clauses. They are assigned one at a time.
    private RawList<Watch> postponed;

    // True literals whose core watches have waited, as no recent analysis met them.
    private RawList<int> passedOver;
    private int postponedHead;
    private int coreHead;
    private int otherHead;
    private int root;
    private int unsettled = int.MaxValue;
    private long activeClauses;
    private long staleWatches;

    /// <summary>The lists and watches that removing clauses has looked at.</summary>
    public long RemovalSteps { get; private set; }

    private long RecentSince => trail.Stamp - ProofTrail.StampsPerAnalysis * RecentAnalyses;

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
        if (clauses[clause]->Size >= 2)
            AddWatches(clause);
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

    /// <summary>Moves a clause into the core.</summary>
    public void Promote(uint clause)
    {
        clauses[clause]->IsCore = true;
        if (clauses[clause]->Size < 2 || !clauses[clause]->IsActive)
            return;
        AddWatches(clause);
        staleWatches += 2;
    }

    /// <summary>The first place on the trail that the core's new clauses since the last call may propagate from.</summary>
    public int TakeUnsettled()
    {
        (int first, unsettled) = (unsettled, int.MaxValue);
        return first;
    }

    /// <summary>Returns to an earlier trail, which must have been fully propagated.</summary>
    public void Backtrack(int trailCount) => Backtrack(trailCount, trailCount);

    /// <summary>The same, where the literals from <paramref name="fully"/> on have had <see cref="PropagateRecent"/>.</summary>
    public void Backtrack(int trailCount, int fully)
    {
        while (passedOver.Count > 0 && trail.AssignmentOf(passedOver[passedOver.Count - 1]).Position >= trailCount)
            passedOver.ShrinkTo(passedOver.Count - 1);
        trail.ShrinkTo(trailCount);
        (coreHead, otherHead, root) = (trailCount, fully, fully);
    }

    /// <summary>The first stage of <see cref="Propagate"/>, whose result is worth keeping from lemma to lemma.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint PropagateRecent()
    {
        uint conflict = ProofClauses.None;
        for (long since = RecentSince; conflict == ProofClauses.None && coreHead < trail.Count;)
        {
            if (coreHead + ListsAhead < trail.Count)
                Prefetch(coreWatches[trail[coreHead + ListsAhead] ^ 1].Items);
            int literal = trail[coreHead++];
            if (trail.AssignmentOf(literal).Seen >= since)
                conflict = Visit(coreWatches.Items, literal ^ 1, isCore: true);
            else
                passedOver.Add(literal);
        }
        return conflict;
    }

    /// <summary>Propagates to a fixed point. Returns a falsified clause, or <see cref="ProofClauses.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Propagate()
    {
        uint conflict = ProofClauses.None;
        postponed.ShrinkTo(postponedHead = 0);
        long since = RecentSince;
        int kept = passedOver.Count, keptHead = 0, passedHead = 0, recentOtherHead = otherHead;
        while (conflict == ProofClauses.None)
        {
            if (coreHead < trail.Count)
                conflict = PropagateRecent();
            else if (keptHead < kept)
                conflict = VisitIf(passedOver[keptHead++], since, isRecent: true, isCore: true);
            else if (postponedHead < postponed.Count)
                conflict = Imply(postponed[postponedHead++]);
            else if (recentOtherHead < trail.Count)
                conflict = VisitIf(TakeNext(ref recentOtherHead), since, isRecent: true, isCore: false);
            else if (passedHead < passedOver.Count)
                conflict = VisitIf(passedOver[passedHead++], since, isRecent: false, isCore: true);
            else if (otherHead < trail.Count)
                conflict = VisitIf(TakeNext(ref otherHead), since, isRecent: false, isCore: false);
            else
                break;
        }
        passedOver.ShrinkTo(kept);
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
        open.Free();
        postponed.Free();
        passedOver.Free();
    }

    /// <summary>A literal of the trail whose watches outside the core are due. Those of later ones start to load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeNext(ref int head)
    {
        if (head + HeadersAhead < trail.Count)
        {
            Prefetch(otherWatches.Items + (trail[head + HeadersAhead] ^ 1));
            Prefetch(otherWatches[trail[head + PrefetchDistance] ^ 1].Items);
        }
        return trail[head++];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint VisitIf(int literal, long since, bool isRecent, bool isCore) =>
        trail.AssignmentOf(literal).Seen >= since == isRecent
            ? Visit(isCore ? coreWatches.Items : otherWatches.Items, literal ^ 1, isCore)
            : ProofClauses.None;

    /// <summary>
    /// Visits the watches of a false literal. A first pass without branches sets aside those whose blockers are not true,
    /// so that the second can prefetch their clauses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Visit(RawList<Watch>* lists, int falsified, bool isCore)
    {
        sbyte* values = trail.Values;
        var list = lists + falsified;
        if (open.Count < list->Count + PrefetchDistance)
            open.GrowTo(list->Count + PrefetchDistance);
        long* kept = (long*)list->Items, aside = (long*)open.Items;
        for (long* read = kept, end = read + list->Count; read < end; read++)
        {
            nint blocked = values[((Watch*)read)->Blocker] > 0 ? 1 : 0;
            *kept = *aside = *read;
            kept += blocked;
            aside += 1 - blocked;
        }
        return aside == open.Items ? ProofClauses.None : VisitOpen(lists, falsified, (Watch*)kept, (Watch*)aside, isCore);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private uint VisitOpen(RawList<Watch>* lists, int falsified, Watch* kept, Watch* end, bool isCore)
    {
        sbyte* values = trail.Values;
        long* units = clauses.Units;
        uint conflict = ProofClauses.None;
        Watch* watch = open.Items;
        for (int ahead = 1; ahead < PrefetchDistance; ahead++)
            Prefetch(units + watch[ahead].Clause);
        for (; watch < end; watch++)
        {
            Prefetch(units + watch[PrefetchDistance].Clause);
            uint clause = watch->Clause;
            var header = (ProofClause*)(units + clause);
            if (IsStale(header, isCore))
            {
                staleWatches--;
                continue;
            }
            int* literals = (int*)(header + 1);
            int other = literals[0] ^ literals[1] ^ falsified;
            *kept = new Watch(other, watch->Clause);
            int* replacement = values[other] > 0 ? null : FindNonFalse(header, values);
            if (replacement != null)
            {
                int literal = *replacement;
                if (values[literal] > 0)
                {
                    kept++->Blocker = literal;
                    continue;
                }
                (literals[0], literals[1], *replacement) = (other, literal, falsified);
                lists[literal].Add(*kept);
                continue;
            }
            kept++;
            if (values[other] > 0)
                continue;
            if (values[other] < 0)
            {
                conflict = clause;
                while (++watch < end)
                    *kept++ = *watch;
                break;
            }
            if (isCore)
            {
                trail.Assign(other, clause);
                Prefetch(lists + (other ^ 1));
            }
            else
            {
                postponed.Add(new Watch(other, clause));
            }
        }
        lists[falsified].ShrinkTo((int)(kept - lists[falsified].Items));
        return conflict;
    }

    private uint Imply(Watch implication)
    {
        if (trail.IsFalse(implication.Blocker))
            return implication.Clause;
        if (!trail.IsTrue(implication.Blocker))
            trail.Assign(implication.Blocker, implication.Clause);
        return ProofClauses.None;
    }

    /// <summary>Any address will do, as it is not read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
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

    private void AddWatches(uint clause)
    {
        var literals = clauses.LiteralsOf(clause);
        MoveBestWatchToFront(literals);
        MoveBestWatchToFront(literals[1..]);
        WatchesOf(clause, literals[0]).Add(new Watch(literals[1], clause));
        WatchesOf(clause, literals[1]).Add(new Watch(literals[0], clause));
        if (clauses[clause]->IsCore && trail.IsFalse(literals[1]) && PositionOf(literals[1]) >= root
            && !(trail.IsTrue(literals[0]) && PositionOf(literals[0]) < PositionOf(literals[1])))
        {
            unsettled = Math.Min(unsettled, PositionOf(literals[1]));
        }
    }

    private int PositionOf(int literal) => trail.AssignmentOf(literal).Position;

    // The backward pass shortens the trail under attached clauses, so a false watch must be the first to be freed.
    private void MoveBestWatchToFront(Span<int> literals)
    {
        int best = 0;
        for (int index = 1; index < literals.Length && trail.IsFalse(literals[best]); index++)
        {
            if (!trail.IsFalse(literals[index]) || PositionOf(literals[index]) > PositionOf(literals[best]))
                best = index;
        }
        (literals[0], literals[best]) = (literals[best], literals[0]);
    }

    private ref RawList<Watch> WatchesOf(uint clause, int literal) =>
        ref clauses[clause]->IsCore ? ref coreWatches[literal] : ref otherWatches[literal];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStale(ProofClause* clause, bool inCoreList) => !clause->IsActive || clause->IsCore != inCoreList;

    private void Sweep(ref RawList<Watch> list, bool isCore)
    {
        RemovalSteps += 1 + list.Count;
        for (int index = list.Count - 1; index >= 0; index--)
        {
            if (IsStale(clauses[list[index].Clause], isCore))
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

    /// <summary>A literal of the clause that, if true, saves looking at it; and its handle.</summary>
    private record struct Watch(int Blocker, uint Clause);
}
