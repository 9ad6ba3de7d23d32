namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>
/// Tries every input of a formula that is a circuit with few inputs. Adders and multipliers hide their sums from both
/// resolution and Gaussian elimination, but the cost of trying everything is known before it starts.
/// </summary>
internal static class EnumerationSpecialist
{
    private const long BriefTicks = 1 << 25;
    private const double MostTicks = 1L << 33;
    private const int MostGates = 200_000;

    /// <summary>Gives up soon. Even a dear plan often ends early, at a model or because demands cut its loops short.</summary>
    public static Solution? SolveBriefly(ClauseSet set, Budget budget)
    {
        var chooser = new InputChooser(set, budget);
        if (chooser.Guess() is not { } definitions || Plan(set, definitions, budget) is not { } plan)
            return null;
        budget.Allow(BriefTicks, Pace.Promising);
        return Simulate(plan.Ticks < BriefTicks ? plan : Plan(set, chooser.Thin(definitions), budget) ?? plan, budget);
    }

    public static Solution? Solve(ClauseSet set, Budget budget)
    {
        var chooser = new InputChooser(set, budget);
        if (chooser.Guess() is not { } definitions || Plan(set, chooser.Thin(definitions), budget) is not { } plan)
            return null;
        budget.Allow((long)plan.Ticks, Pace.Certain);
        return Simulate(plan, budget);
    }

    /// <summary>Null if it would cost too much.</summary>
    private static SimulationPlan? Plan(ClauseSet set, Definitions definitions, Budget budget)
    {
        if (Math.ScaleB(1, definitions.Inputs.Count - SimulationPlan.BlockInputs) > MostTicks)
            return null;
        var plan = new SimulationPlan(new AndGraph(set, definitions, budget), budget);
        return plan.Ticks <= MostTicks && plan.Graph.Gates.Count <= MostGates ? plan : null;
    }

    private static Solution Simulate(SimulationPlan plan, Budget budget)
    {
        using var simulation = new Simulation(plan, budget);
        return new Solution(simulation.FindModel());
    }
}
