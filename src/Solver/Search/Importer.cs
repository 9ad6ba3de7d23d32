using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Search;

/// <summary>
/// Takes in other workers' clauses at whatever level the search is, and backtracks only as far as a clause that is unit
/// or false demands. The sender's copy stays in the proof for good, so only a clause that changes on the way in is logged.
/// </summary>
internal sealed class Importer(SolverState state, VariableOrder order)
{
    /// <summary>Clauses wait here while simplification runs. Beyond this many, only facts are let in.</summary>
    private const int Capacity = 1 << 16;

    private readonly Assignment assignment = state.Assignment;
    private readonly Queue<Arrival> waiting = new();

    public bool Due => waiting.Count > 0;

    public void Enqueue(SharedClause clause, int glue, byte source)
    {
        if (waiting.Count < Capacity || clause.IsFact)
            waiting.Enqueue(new Arrival(clause, glue, source));
    }

    public bool Wants(SharedClause clause)
    {
        state.Clock.Ticks += clause.Size;
        return state.DraftOutside(clause.Literals, out _);
    }

    /// <summary>Imports until a clause implies a literal. The trail must be fully propagated.</summary>
    public void Import()
    {
        while (assignment.Propagated == assignment.Count && !state.Root.Refuted && waiting.TryDequeue(out var arrival))
        {
            state.Clock.Ticks += 4 + arrival.Clause.Size;
            if (state.DraftOutside(arrival.Clause.Literals, out bool unchanged))
                Add(state.Draft.Literals, arrival, unchanged);
        }
    }

    private void Add(Span<int> literals, Arrival arrival, bool unchanged)
    {
        if (literals.Length == 2 && state.Clauses.HasBinary(literals[0], literals[1]))
            return;
        state.Counters.Imported++;
        if (literals.Length < 2)
        {
            order.Backtrack(0);
            state.Root.AddUnitOrEmpty(literals);
            return;
        }

        MoveBestWatchFirst(literals);
        MoveBestWatchFirst(literals[1..]);
        bool implies = BacktrackFor(literals[0], literals[1]);
        if (!unchanged)
            state.Proof.Add(literals);
        // Its author vivifies it, and shares the result.
        var traits = ClauseTraits.Redundant | ClauseTraits.Vivified | (unchanged ? ClauseTraits.Pinned : ClauseTraits.None);
        int reason = state.Clauses.Watch(literals, traits, Math.Min(arrival.Glue, literals.Length - 1));
        if (Reason.IsLong(reason))
            state.Arena[reason].Source = arrival.Source;
        if (implies)
            assignment.Assign(literals[0], reason);
    }

    /// <summary>Backtracks until the two can be watched. Tells whether the first is then implied.</summary>
    private bool BacktrackFor(int first, int second)
    {
        if (assignment[second] >= 0)
            return false;
        int level = assignment.LevelOf(second);
        if (assignment[first] > 0 && assignment.LevelOf(first) <= level)
            return false;
        bool bothOnOneLevel = assignment[first] < 0 && assignment.LevelOf(first) == level;
        order.Backtrack(bothOnOneLevel ? level - 1 : level);
        return !bothOnOneLevel;
    }

    /// <summary>
    /// True literals make the best watches, the earlier the better; false ones the worst, the later the better.
    /// </summary>
    private void MoveBestWatchFirst(Span<int> literals)
    {
        int best = 0, bestRank = int.MinValue;
        for (int i = 0; i < literals.Length; i++)
        {
            int rank = assignment[literals[i]] * (int.MaxValue - assignment.LevelOf(literals[i]));
            if (rank > bestRank)
                (best, bestRank) = (i, rank);
        }
        (literals[0], literals[best]) = (literals[best], literals[0]);
    }

    private readonly record struct Arrival(SharedClause Clause, int Glue, byte Source);
}
