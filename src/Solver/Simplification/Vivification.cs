using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Chooses the clauses to vivify: each tier of learned clauses, then the irredundant ones, each with a share of the
/// budget. Clauses that have not had a turn come first, sorted so that neighbours begin with the same decisions.
/// The shares of 3, 3, 1 and 3 are Kissat's (vivifytier1 to 3, vivifyirr).
/// </summary>
internal sealed class Vivification(SolverState state, GlueTiers tiers)
{
    private const int Irredundant = 3;
    private const int LongestClause = 1000;
    private const int MostCandidates = 1 << 18;

    private static readonly int[] Shares = [3, 3, 1, 3];

    private readonly ClauseArena arena = state.Arena;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.VivifyEffort);
    private readonly Backoff irredundantBackoff = new();
    private readonly NativeList<int> candidates = new(state.Heap);
    private readonly NativeList<long> keys = new(state.Heap);
    private readonly NativeList<int> counts = new(state.Heap);

    public IEnumerable<Step> Run()
    {
        long ticks = budget.Draw(), left = 0;
        using var vivifier = new ClauseVivifier(state, counts);
        for (int tier = 0; tier <= Irredundant && !state.Root.Refuted; tier++)
        {
            if (tier == Irredundant && !irredundantBackoff.TakeTurn())
                break;
            yield return Step.Call(ListCandidates(tier));
            long deadline = clock.Ticks + left + ticks * Shares[tier] / 10, before = state.Counters.Vivified;
            int tried = 0;
            while (tried < candidates.Count && clock.Ticks < deadline && !state.Root.Refuted)
            {
                vivifier.Vivify(candidates[tried++]);
                if (clock.SliceOver)
                    yield return Step.Pause;
            }
            state.Assignment.Undo(0);
            left = Math.Max(deadline - clock.Ticks, 0);
            if (tier == Irredundant)
                irredundantBackoff.Report(100 * (state.Counters.Vivified - before) > tried);
        }
        candidates.Dispose();
        keys.Dispose();
        counts.Dispose();
        yield return Step.Call(state.Collector.Collect());
    }

    private IEnumerable<Step> ListCandidates(int tier)
    {
        candidates.Clear();
        keys.Clear();
        counts.Clear();
        counts.Append(2 * state.Variables.Count).Clear();
        bool anyNew = false;
        int first = tier == Irredundant ? 0 : state.Clauses.FirstRedundant;
        for (int reference = first; reference < arena.End; reference = arena.Next(reference))
        {
            if (TierOf(arena[reference]) == tier)
                anyNew |= Enlist(reference);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        int kept = 0;
        for (int i = 0; i < candidates.Count; i++)
        {
            if (!anyNew)
                arena[candidates[i]].Traits &= ~ClauseTraits.Vivified;
            // When there are too many to sort quickly, those that have had a turn would not be reached anyway.
            if (kept < MostCandidates && (candidates.Count <= MostCandidates || !arena[candidates[i]].Has(ClauseTraits.Vivified)))
                keys.Add(SortKey(arena[candidates[kept++] = candidates[i]]));
            if (clock.Spend(2))
                yield return Step.Pause;
        }
        candidates.Truncate(kept);
        keys.Span.Sort(candidates.Span);
    }

    private int TierOf(Clause clause)
    {
        if (clause.IsGarbage || clause.Size > LongestClause)
            return -1;
        return !clause.IsRedundant ? Irredundant : clause.Glue <= tiers.First ? 0 : clause.Glue <= tiers.Second ? 1 : 2;
    }

    /// <summary>Tells whether the clause has not had a turn.</summary>
    private bool Enlist(int reference)
    {
        candidates.Add(reference);
        foreach (int literal in arena[reference])
            counts[literal]++;
        return !arena[reference].Has(ClauseTraits.Vivified);
    }

    /// <summary>Made of the ranks of the clause's two commonest literals.</summary>
    private long SortKey(Clause clause)
    {
        long first = 0, second = 0;
        foreach (int literal in clause)
        {
            long rank = ((long)Math.Min(counts[literal], 0x7FFF) << 16) | (long)(literal & 0xFFFF);
            second = Math.Max(second, Math.Min(first, rank));
            first = Math.Max(first, rank);
        }
        return (clause.Has(ClauseTraits.Vivified) ? 1L << 62 : 0) - (first << 31) - second;
    }
}
