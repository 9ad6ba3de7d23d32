using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Handles a conflict: learns a clause, tells the heuristics, jumps back and assigns what the clause implies.
/// The decision rate up to which reasons are bumped is Kissat's (bumpreasonsrate).
/// </summary>
internal sealed class Learner(
    SolverState state, ConflictAnalyzer analyzer, VariableOrder order, Phases phases, Restarter restarter,
    Assumptions assumptions)
{
    // With more decisions than this for each conflict, the reason side is too far from the conflict to be worth a bump.
    private const double MostDecisionsPerConflict = 10;

    private readonly Assignment assignment = state.Assignment;
    private readonly Counters counters = state.Counters;
    private readonly Backoff reasonSide = new();
    private readonly Strengthener? strengthener = state.Options.Uses(Techniques.Strengthen) ? new(state) : null;
    private MovingAverage decisionRate = new(100_000);
    private long decisionsAtLastConflict;

    /// <summary>In all the clauses that it has learned.</summary>
    public long Literals { get; private set; }

    public void Learn()
    {
        counters.Conflicts++;
        if (assignment.Level == 0)
        {
            state.Root.Refute();
            return;
        }

        analyzer.Analyze(state.Propagator);
        int glue = analyzer.Glue - AssumedLevels();
        restarter.NoteConflict(glue);
        Literals += analyzer.Learned.Length;
        BumpReasonSide();
        if (order.Stable || state.Options.FocusedTarget)
            phases.OfferTrail(assignment.Trail.Span[..assignment.StartOf(assignment.Level)]);
        decisionsAtLastConflict = counters.Decisions;
        order.Bump(analyzer.Seen);
        analyzer.ClearMarks();

        order.Backtrack(analyzer.BackjumpLevel);
        for (int i = 0; strengthener is not null && i < analyzer.Shortcuts.Count; i++)
            strengthener.Try(analyzer.Shortcuts[i]);
        var learned = analyzer.Learned;
        if (learned.Length == 1)
            state.Root.Fix(learned[0]);
        else
            assignment.Assign(learned[0], state.Clauses.Learn(learned, glue));
    }

    /// <summary>A cube counts as one level, or each of its literals would add to the glue of nearly every clause.</summary>
    private int AssumedLevels()
    {
        var learned = analyzer.Learned;
        int top = state.Incremental ? 0 : assumptions.Level, levels = 0;
        for (int i = learned.Length - 1, last = 0; i > 0 && assignment.LevelOf(learned[i]) is var level && level <= top; i--)
            (levels, last) = (levels + (level != last ? 1 : 0), level);
        return Math.Max(levels - 1, 0);
    }

    private void BumpReasonSide()
    {
        decisionRate.Add(counters.Decisions - decisionsAtLastConflict);
        if (state.Options.BumpReasons && decisionRate.Value < MostDecisionsPerConflict && reasonSide.TakeTurn())
            reasonSide.Report(analyzer.AddReasonSide());
    }
}
