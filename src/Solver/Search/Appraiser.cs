using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Search;

/// <summary>Says what another worker's clause looks like from this search, for the bandit's rewards.</summary>
internal sealed class Appraiser(SolverState state, VariableOrder order)
{
    private readonly HashSet<int> levels = [];

    /// <summary>The verdict while there is no trail to judge by: every literal is unassigned and inactive.</summary>
    public static int Unseen(SharedClause clause, Span<double> activities)
    {
        activities.Clear();
        return clause.Size;
    }

    /// <summary>
    /// The glue counts the levels of the assigned literals, and one more for each unassigned literal. It is at least 1.
    /// </summary>
    public int Appraise(SharedClause clause, Span<double> activities)
    {
        activities.Clear();
        levels.Clear();
        state.Clock.Ticks += clause.Size;
        int unassigned = 0;
        for (int i = 0; i < clause.Size; i++)
        {
            int literal = state.Names.Inside(clause.Literals[i]);
            if (literal < 0 || !state.Variables.IsActive(Lit.Var(literal)))
                continue;
            if (!activities.IsEmpty)
                activities[i] = order.Activity(Lit.Var(literal));
            if (state.Assignment[literal] == 0)
                unassigned++;
            else
                levels.Add(state.Assignment.LevelOf(literal));
        }
        return Math.Max(levels.Count + unassigned, 1);
    }
}
