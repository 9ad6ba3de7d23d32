using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>
/// Tries every input of a formula that is a circuit with few inputs. Adders and multipliers hide their sums from both
/// resolution and Gaussian elimination, but the cost of trying everything is known before it starts.
/// </summary>
internal static class EnumerationSpecialist
{
    private const long BriefTicks = 1 << 25;
    private const double MostTicks = 1L << 33;
    private const long DiagramTicks = 100_000_000;
    private const int MostGates = 200_000;

    // With fewer it is hardly a circuit, and the other specialists have the better chance.
    private const int LeastVariablesPerInput = 4;

    /// <summary>Gives up soon. Even a dear plan often ends early, at a model or because demands cut its loops short.</summary>
    public static Solution? SolveBriefly(ClauseSet set, Meter meter)
    {
        var chooser = new InputChooser(set, meter);
        if (chooser.Guess() is not { } definitions || LeastVariablesPerInput * definitions.Inputs.Count > set.VariableCount)
            return null;
        if (Plan(set, definitions, meter) is not { } plan)
            return null;
        meter.Allow(BriefTicks, Pace.Promising);
        return Simulate(set, plan.Ticks < BriefTicks ? plan : Plan(set, chooser.Thin(definitions), meter) ?? plan, meter);
    }

    public static Solution? Solve(ClauseSet set, Meter meter, bool prove)
    {
        var chooser = new InputChooser(set, meter);
        if (chooser.Guess() is not { } definitions)
            return null;
        if (prove)
            return RefuteByDiagrams(set, chooser.Thin(definitions), meter);
        if (Plan(set, chooser.Thin(definitions), meter) is not { } plan)
            return null;
        meter.Allow((long)plan.Ticks, Pace.Certain);
        return Simulate(set, plan, meter);
    }

    /// <summary>Trying every input has no short proof. Decision diagrams try them all at once, and have one if small.</summary>
    private static Solution? RefuteByDiagrams(ClauseSet set, Definitions definitions, Meter meter)
    {
        if (LeastVariablesPerInput * definitions.Inputs.Count > set.VariableCount)
            return null;
        meter.Allow(DiagramTicks, Pace.Promising);
        var proof = new SpecialistProof(set, meter);
        if (Allowed(null) != SpecialistProof.False)
            return null;
        meter.AllowChecking();
        Allowed(proof);
        return Solution.Refuted(proof);

        int Allowed(SpecialistProof? derivation) =>
            new CircuitDiagrams(set, definitions, literal => literal, new Bdds(proof, meter), derivation).Allowed();
    }

    /// <summary>Null if it would cost too much.</summary>
    private static SimulationPlan? Plan(ClauseSet set, Definitions definitions, Meter meter)
    {
        if (Math.ScaleB(1, definitions.Inputs.Count - SimulationPlan.BlockInputs) > MostTicks)
            return null;
        var plan = new SimulationPlan(new AndGraph(set, definitions, meter), meter);
        return plan.Ticks <= MostTicks && plan.Graph.Gates.Count <= MostGates ? plan : null;
    }

    private static Solution Simulate(ClauseSet set, SimulationPlan plan, Meter meter)
    {
        using var simulation = new Simulation(plan, meter);
        if (simulation.FindModel() is { } values)
            return new Solution(values);
        meter.AllowChecking();
        return new CircuitChecker(set, meter).Confirms(plan.Graph)
            ? Solution.None
            : throw new InvalidOperationException("The enumeration specialist tried a circuit that is not the formula.");
    }
}
