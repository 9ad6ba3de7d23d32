using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Tries a circuit's outputs one at a time, as an incremental model checker does its frames: the first decision makes the
/// shallowest open one true. Once refuted, it is a unit that helps with the next. But a model may lie behind an output that is
/// too hard to refute, so one that resists gets only the focused search.
/// </summary>
internal sealed class OutputSchedule(SolverState state, VariableOrder order)
{
    private int current;
    private long patientUntil;

    /// <summary>At level 0: the literal to decide, or <see cref="Lit.None"/>.</summary>
    public int Next()
    {
        for (var outputs = state.Circuit.Outputs; outputs.Count > 0; outputs.Pop())
        {
            int literal = state.Names.Inside(outputs.Last);
            if (literal < 0 || state.Assignment[literal] != 0)
                continue;
            if (current != outputs.Count)
            {
                (current, patientUntil) = (outputs.Count, state.Clock.SearchTicks * 5 / 4 + state.Options.LeastEffort);
                state.Counters.OutputsTried++;
            }
            return order.Stable && state.Clock.SearchTicks > patientUntil ? Lit.None : literal;
        }
        return Lit.None;
    }
}
