using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>
/// Unit propagation with two watched literals, which are the first two of each long clause. Most of a run is spent
/// in <see cref="Scan"/>, which calls nothing so that its variables stay in registers.
/// </summary>
internal sealed unsafe class Propagator(Assignment assignment, ClauseArena arena, WatchLists watches, Clock clock)
{
    private const int NoClause = -1;

    // Clauses whose new watch found its list full, chained through their SearchStart.
    private int unwatched = NoClause;

    /// <summary>The falsified clause, as a reason; if it is binary, <see cref="ConflictLiteral"/> is its second literal.</summary>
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
            if (unwatched != NoClause)
                AddDeferredWatches();
            if (clock.Ticks >= deadline)
                break;
        }
        Propagations += assignment.Propagated - start;
        return Conflict == Reason.None;
    }

    private void AddDeferredWatches()
    {
        while (unwatched != NoClause)
        {
            var clause = arena[unwatched];
            watches.Add(clause[1], new Watch(clause[0], unwatched));
            unwatched = clause.SearchStart;
            clause.SearchStart = 2;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Scan(int stop)
    {
        var values = assignment.Values;
        var words = arena.Words;
        var lists = watches.Lists;
        long ticks = 0;
        do
        {
            int falsified = Lit.Not(assignment.Trail[assignment.Propagated++]);
            Watch* read = lists[falsified].Items;
            Watch* end = read + lists[falsified].Count;
            Watch* write = read;
            ticks += 1 + (lists[falsified].Count >> 3);
            while (read < end)
            {
                Watch watch = *read++;
                *write++ = watch;
                int value = values[watch.Blocker];
                if (value > 0)
                    continue;
                if (watch.IsBinary)
                {
                    if (value < 0)
                    {
                        (Conflict, ConflictLiteral) = (Reason.Binary(falsified), watch.Blocker);
                        break;
                    }
                    ticks++;
                    Imply(lists, watch.Blocker, Reason.Binary(falsified));
                    continue;
                }

                ticks++;
                Invariant.InBounds(watch.Reference, arena.End);
                var clause = new Clause(words.Pointer + watch.Reference);
                int other = clause[0] ^ clause[1] ^ falsified;
                if (values[other] > 0)
                {
                    write[-1] = new Watch(other, watch.Reference);
                    continue;
                }

                int index = clause.SearchStart;
                int replacement;
                do
                {
                    replacement = clause[index];
                    if (values[replacement] >= 0)
                        goto Replace;
                    index++;
                    index = index == clause.Size ? 2 : index;
                }
                while (index != clause.SearchStart);

                if (values[other] < 0)
                {
                    Conflict = watch.Reference;
                    break;
                }
                ticks++;
                Imply(lists, other, watch.Reference);
                continue;

            Replace:
                ticks++;
                write--;
                clause[0] = other;
                clause[1] = replacement;
                clause[index] = falsified;
                clause.SearchStart = index;
                ref var list = ref lists[replacement];
                if (list.Count < list.Capacity)
                {
                    list.Items[list.Count++] = new Watch(other, watch.Reference);
                }
                else
                {
                    clause.SearchStart = unwatched;
                    unwatched = watch.Reference;
                }
            }
            while (read < end)
                *write++ = *read++;
            lists[falsified].Count = (int)((ulong)((byte*)write - (byte*)lists[falsified].Items) / (ulong)sizeof(Watch));
        }
        while (assignment.Propagated < Math.Min(stop, assignment.Count) && Conflict == Reason.None && unwatched == NoClause);
        clock.Ticks += ticks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Imply(NativeArray<WatchList> lists, int literal, int reason)
    {
        assignment.Assign(literal, reason);
        if (Sse.IsSupported)
            Sse.Prefetch0(lists[Lit.Not(literal)].Items);
    }
}
