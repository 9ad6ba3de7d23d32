using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>
/// Unit propagation with two watched literals, which are the first two of each long clause. Most of a run is spent here,
/// and most of that on mispredicted branches and cache misses. So a list is handled in short passes: one without branches
/// sets aside the watches whose blockers are not true, the next visits their clauses, which it can now prefetch, and the
/// last files each watch under its new literal. No pass grows a list, so that its variables stay in registers.
/// </summary>
internal sealed unsafe class Propagator(Assignment assignment, ClauseArena arena, WatchLists watches, Clock clock)
{
    // So many watches found their new list full, and wait at the start of the scratch space.
    private int deferred;

    /// <summary>
    /// The falsified clause, as a reason; if it is binary, <see cref="ConflictLiteral"/> is its second literal.
    /// </summary>
    public int Conflict { get; private set; }

    public int ConflictLiteral { get; private set; }

    public long Propagations { get; private set; }

    /// <summary>Draws all consequences of the trail. False if that falsifies a clause.</summary>
    public bool Propagate() => Propagate(long.MaxValue);

    /// <summary>As <see cref="Propagate()"/>, but may stop early, with work left, once the clock reaches a deadline.</summary>
    public bool Propagate(long deadline)
    {
        Conflict = Reason.None;
        int start = assignment.Propagated;
        while (assignment.Propagated < assignment.Count && Conflict == Reason.None)
        {
            Scan(Math.Min(assignment.Propagated + 4096, assignment.Trail.Length));
            if (deferred > 0)
                AddDeferredWatches();
            if (clock.Ticks >= deadline)
                break;
        }
        Propagations += assignment.Propagated - start;
        return Conflict == Reason.None;
    }

    private void AddDeferredWatches()
    {
        while (deferred > 0)
        {
            // Growing a list may move the scratch space, but keeps what is in it.
            int reference = watches.Scratch[--deferred].Reference;
            var clause = arena[reference];
            watches.Add(clause[1], new Watch(clause[0], reference));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Scan(int stop)
    {
        var values = assignment.Values;
        do
        {
            int falsified = Lit.Not(assignment.Trail[assignment.Propagated++]);
            ref var list = ref watches.Lists[falsified];
            Watch* read = list.Items;
            Watch* end = read + list.Count;
            clock.Ticks += 1 + (list.Count >> 3);
            for (; read < end && read->IsBinary; read++)
            {
                if (values[read->Blocker] > 0)
                    continue;
                if (values[read->Blocker] < 0)
                {
                    (Conflict, ConflictLiteral) = (Reason.Binary(falsified), read->Blocker);
                    return;
                }
                clock.Ticks++;
                Imply(read->Blocker, Reason.Binary(falsified));
            }

            Watch* kept = read;
            Watch* open = watches.Scratch;
            for (; read < end; read++)
            {
                Watch watch = *read;
                *kept = *open = watch;
                nint blocked = values[watch.Blocker] > 0 ? 1 : 0;
                kept += blocked;
                open += 1 - blocked;
            }
            if (kept == end)
                continue;
            int openCount = (int)((nuint)((byte*)end - (byte*)kept) / (nuint)sizeof(Watch));
            list.Count -= openCount;
            clock.Ticks += 2 * openCount;
            Visit(falsified, open);
        }
        while (assignment.Propagated < Math.Min(stop, assignment.Count) && Conflict == Reason.None && deferred == 0);
    }

    /// <summary>
    /// Visits the clauses of the watches that were set aside. Each blocker is replaced by the literal to file it under.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Visit(int falsified, Watch* end)
    {
        var values = assignment.Values;
        int* words = arena.Words.Pointer;
        Watch* next = watches.Scratch;
        // The scratch space is padded, and prefetching from a stale reference does no harm.
        Prefetch(words + (uint)next[1].Reference);
        Prefetch(words + (uint)next[2].Reference);
        do
        {
            Prefetch(words + (uint)next[3].Reference);
            Invariant.InBounds(next->Reference, arena.End);
            var clause = new Clause(words + (uint)next->Reference);
            int other = clause[0] ^ clause[1] ^ falsified, watched = falsified;
            clause[0] = other;
            if (values[other] <= 0)
            {
                int index = clause.SearchStart;
                do
                {
                    watched = clause[index];
                    if (values[watched] >= 0)
                    {
                        clause[index] = falsified;
                        clause.SearchStart = index;
                        goto Settled;
                    }
                    index++;
                    index = index == clause.Size ? 2 : index;
                }
                while (index != clause.SearchStart);

                watched = falsified;
                if (values[other] < 0)
                {
                    clause[1] = falsified;
                    Abandon(falsified, next, end);
                    break;
                }
                Imply(other, next->Reference);
            }

        Settled:
            clause[1] = watched;
            Watch.SetBlocker(next, watched);
        }
        while (++next < end);
        File(words, next);
    }

    /// <summary>Notes that the first of these watches is in conflict, and puts all back unvisited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Abandon(int falsified, Watch* first, Watch* end)
    {
        Conflict = first->Reference;
        ref var list = ref watches.Lists[falsified];
        while (first < end)
            list.Items[list.Count++] = *first++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void File(int* words, Watch* end)
    {
        var lists = watches.Lists;
        for (Watch* visited = watches.Scratch; visited < end; visited++)
        {
            ref var list = ref lists[visited->Blocker];
            int reference = visited->Reference, count = list.Count;
            var clause = new Clause(words + (uint)reference);
            if (count < list.Capacity)
            {
                list.Count = count + 1;
                list.Items[(uint)count] = new Watch(clause[0], reference);
            }
            else
            {
                watches.Scratch[deferred++] = *visited;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Imply(int literal, int reason)
    {
        assignment.Assign(literal, reason);
        Prefetch(watches.Lists[Lit.Not(literal)].Items);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }
}
