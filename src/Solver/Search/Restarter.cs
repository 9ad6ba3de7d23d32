using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Search;

/// <summary>An exponential moving average, corrected for its start at 0.</summary>
internal struct MovingAverage(double window)
{
    private readonly double rate = 1 / window;
    private double biased;
    private double weight;

    public readonly double Value => weight == 0 ? 0 : biased / weight;

    public void Add(double sample)
    {
        biased += rate * (sample - biased);
        weight += rate * (1 - weight);
    }
}

/// <summary>
/// Focused search restarts when recent glues are worse than the long-run average (Audemard and Simon); stable search
/// by Knuth's reluctant doubling. Decisions that would only be made again are kept (van der Tak, Ramos and Heule).
/// The averages' windows and the longest wait are Kissat's (emafast, emaslow, reluctantlim).
/// </summary>
internal sealed class Restarter(SolverState state, VariableOrder order, Assumptions assumptions)
{
    private const long LongestWait = 1 << 20;

    private readonly Assignment assignment = state.Assignment;
    private readonly Counters counters = state.Counters;
    private readonly double margin = 1 + state.Options.RestartMargin / 100.0;
    private MovingAverage recentGlue = new(33);
    private MovingAverage usualGlue = new(100_000);
    private long notBefore;
    private long focusedWait = state.Options.RestartInterval;
    private long luby = 1;
    private long lubyStep = 1;
    private bool glueIsHigh;

    public bool Due => counters.Conflicts >= notBefore && (order.Stable || glueIsHigh) && assignment.Level > 0;

    public void NoteConflict(int glue)
    {
        if (order.Stable)
            return;
        recentGlue.Add(glue);
        usualGlue.Add(glue);
        glueIsHigh = recentGlue.Value >= margin * usualGlue.Value;
    }

    public void NoteModeSwitch()
    {
        luby = lubyStep = 1;
        Rearm();
    }

    public void Restart()
    {
        counters.Restarts++;
        order.Backtrack(ReusableLevels());
        if (order.Stable)
        {
            (lubyStep, luby) = (lubyStep & -lubyStep) == luby ? (lubyStep + 1, 1) : (lubyStep, 2 * luby);
            if (luby * state.Options.ReluctantInterval > LongestWait)
                luby = lubyStep = 1;
        }
        else if ((counters.Restarts & 63) == 0)
        {
            focusedWait = state.Options.RestartInterval + (long)PortableMath.Log10(counters.Restarts + 9) - 1;
        }
        Rearm();
    }

    private void Rearm() =>
        notBefore = counters.Conflicts + (order.Stable ? luby * state.Options.ReluctantInterval : focusedWait);

    private int ReusableLevels()
    {
        int next = order.Next();
        if (next < 0)
            return assignment.Level;
        int level = assumptions.Level;
        while (level < assignment.Level && order.Prefers(Lit.Var(assignment.DecisionOf(level + 1)), next))
            level++;
        return level;
    }
}
