namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Recovers cardinality constraints, and refutes the formula if a weighted sum of them cannot hold.</summary>
internal static class CountingSpecialist
{
    private const long CheckingTicks = 10_000_000_000;

    public static Solution? Solve(ClauseSet set, Budget budget)
    {
        var constraints = new Cardinalities();
        new CliqueCover(set.Partners, budget).AddTo(constraints, leastSize: 2);
        new BinomialFinder(set, budget).AddTo(constraints);
        // Without a strong constraint, one half for every variable meets them all.
        if (constraints.Strong > 0 && Refutes(set, constraints, budget))
            return Solution.None;
        int direct = constraints.Strong;
        new CliqueCover(ImpliedPartners.Of(set, budget), budget).AddTo(constraints, leastSize: 3);
        return constraints.Strong > direct && Refutes(set, constraints, budget) ? Solution.None : null;
    }

    private static bool Refutes(ClauseSet set, Cardinalities constraints, Budget budget)
    {
        if (new FarkasSearch(constraints, set.VariableCount, budget).Run() is not { } weights)
            return false;
        budget.Allow(CheckingTicks, Pace.Promising);
        return new CountingChecker(set, budget).Refutes(constraints, weights)
            ? true
            : throw new InvalidOperationException("The counting specialist made a sum that refutes nothing.");
    }
}
