using ActorSat.Solver.Core;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver.Search;

/// <summary>
/// Resets the phases of stable search at growing intervals, in the cycle best, walk, inverted, best, walk, original
/// (Cai, Zhang, Fleury and Biere: Better Decision Heuristics in CDCL through Local Search and Target Phases).
/// The cycle and its schedule are Kissat's (rephase.c).
/// </summary>
internal sealed class Rephaser(SolverState state, VariableOrder order, Phases phases, Decider decider, Simplifier simplifier)
{
    // A walk's copy of the clauses would be most of a follower's memory. Its leader needs as much to simplify anyway.
    private const int MostFollowerLiterals = 1 << 20;

    private readonly Schedule schedule = new(state.Options.RephaseInterval, 3);
    private readonly Budget walkBudget = state.NewBudget(state.Options.WalkEffort);
    private readonly Counters counters = state.Counters;

    /// <summary>Another search's assignment, by outside variable, which the next rephasing adopts.</summary>
    public bool[]? Advice { get; set; }

    public bool Due => Advice is not null || (order.Stable && counters.Conflicts >= schedule.DueAt);

    public IEnumerable<Step> Rephase() => Advice is { } advice ? Follow(advice) : NextInCycle();

    private IEnumerable<Step> Follow(bool[] advice)
    {
        Advice = null;
        counters.Advised++;
        // Backtracking saves phases, so it comes first.
        order.Backtrack(0);
        for (int name = 1; name < advice.Length; name++)
        {
            if (state.Names.Inside(advice[name] ? name : -name) is >= 0 and int literal)
                phases.Prefer(literal);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    private IEnumerable<Step> NextInCycle()
    {
        order.Backtrack(0);
        sbyte original = state.Options.InitialPhase ? (sbyte)1 : (sbyte)-1;
        long turn = counters.Rephasings++ % 6;
        switch (turn)
        {
            case 0 or 3:
                yield return state.Clock.Pass(state.Variables.Count, phases.AdoptBest);
                break;
            case 1 or 4 when state.Options.WalkEffort > 0:
                yield return Step.Call(WarmUp());
                int most = simplifier.Role == SimplifierRole.Follower ? MostFollowerLiterals : int.MaxValue;
                var walker = new Walker(state, phases.Saved) { MostLiterals = most };
                yield return Step.Call(walker.Walk(walkBudget.Draw(), weighted: turn == 4));
                break;
            case 2:
                phases.Saved.Span.Fill((sbyte)-original);
                break;
            case 5:
                phases.Saved.Span.Fill(original);
                break;
        }
        phases.Retarget();
        schedule.Ran(counters.Conflicts);
    }

    /// <summary>
    /// Local search is poor at long chains of implications, so it starts from a full propagation that ignores
    /// conflicts.
    /// </summary>
    private IEnumerable<Step> WarmUp()
    {
        var assignment = state.Assignment;
        while (assignment.Propagated < assignment.Count || decider.Decide())
        {
            state.Propagator.Propagate(state.Clock.SliceEnd);
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        order.Backtrack(0);
    }
}
