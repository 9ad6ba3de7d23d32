namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Recovers cardinality constraints, and refutes the formula if a weighted sum of them cannot hold.</summary>
internal static class CountingSpecialist
{
    private const long CheckingTicks = 10_000_000_000;

    public static Solution? Solve(ClauseSet set, Meter meter)
    {
        var constraints = new Cardinalities();
        new CliqueCover(set.Partners, meter).AddTo(constraints, leastSize: 2);
        new BinomialFinder(set, meter).AddTo(constraints);
        // Without a strong constraint, one half for every variable meets them all.
        if (constraints.StrongSize > 0 && Refutes(set, constraints, meter))
            return Solution.None;
        int direct = constraints.StrongSize;
        new CliqueCover(ImpliedPartners.Of(set, meter), meter).AddTo(constraints, leastSize: 3);
        return constraints.StrongSize > direct && Refutes(set, constraints, meter) ? Solution.None : null;
    }

    private static bool Refutes(ClauseSet set, Cardinalities constraints, Meter meter)
    {
        if (new FarkasSearch(constraints, set.VariableCount, meter).Run() is not { } weights)
            return false;
        meter.Allow(CheckingTicks, Pace.Promising);
        return new CountingChecker(set, meter).Refutes(constraints, weights)
            ? true
            : throw new InvalidOperationException("The counting specialist made a sum that refutes nothing.");
    }
}
