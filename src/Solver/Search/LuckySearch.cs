using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Tries the assignments that solve many easy formulas outright: all variables false or all true, forwards or backwards,
/// with propagation. A decision that conflicts at once is flipped; a second conflict ends the attempt.
/// Kissat makes the same attempts (lucky.c).
/// </summary>
internal sealed class LuckySearch(SolverState state)
{
    private readonly Assignment assignment = state.Assignment;

    /// <summary>Whether the assignment is now a model. If not, it is back at level 0.</summary>
    public bool Found { get; private set; }

    public IEnumerable<Step> Try()
    {
        for (int attempt = 0; attempt < 4 && !Found && !state.Root.Refuted; attempt++)
            yield return Step.Call(Try(negated: (attempt & 1) != 0, backwards: attempt >= 2));
    }

    private IEnumerable<Step> Try(bool negated, bool backwards)
    {
        int count = state.Variables.Count;
        // Undone decisions may each have propagated far, which would make the attempt quadratic.
        long deadline = state.Clock.Ticks + 10L * (state.Arena.End + 10L * count);
        for (int index = 0; index < count; index++)
        {
            int variable = backwards ? count - 1 - index : index;
            if (assignment[Lit.Positive(variable)] != 0 || !state.Variables.IsActive(variable))
                continue;
            if (state.Clock.Ticks > deadline || !Settle(Lit.Of(variable, negated)))
            {
                assignment.Undo(0);
                yield break;
            }
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        Found = true;
    }

    private bool Settle(int literal)
    {
        assignment.Decide(literal);
        if (state.Propagator.Propagate())
            return true;
        assignment.Undo(assignment.Level - 1);
        if (assignment.Level == 0)
        {
            state.Root.Fix(Lit.Not(literal));
            return state.Root.Propagate();
        }
        assignment.Decide(Lit.Not(literal));
        return state.Propagator.Propagate();
    }
}
