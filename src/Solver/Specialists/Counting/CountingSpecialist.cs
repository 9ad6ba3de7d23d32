namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Recovers cardinality constraints, and refutes the formula if a sum of them cannot hold.</summary>
internal static class CountingSpecialist
{
    public static Solution? Solve(ClauseSet set, Meter meter)
    {
        var constraints = new Cardinalities();
        new CliqueCover(set.Partners, meter).AddTo(constraints, leastSize: 2);
        new BinomialFinder(set, meter).AddTo(constraints);
        // Without a strong constraint, one half for every variable meets them all.
        if (constraints.StrongSize > 0 && Refutes(set, constraints, meter))
            return Solution.None;
        int direct = constraints.StrongSize;
        var implied = new CliqueCover(ImpliedPartners.Of(set, meter), meter);
        implied.AddTo(constraints, leastSize: 3);
        if (constraints.StrongSize > direct && Refutes(set, constraints, meter))
            return Solution.None;
        if (constraints.StrongSize == 0)
            return null;
        implied.AddNegatedClauses(constraints, set.Clauses);
        return RefutesByParity(set, constraints, meter) ? Solution.None : null;
    }

    private static bool Refutes(ClauseSet set, Cardinalities constraints, Meter meter) =>
        new FarkasSearch(constraints, set.VariableCount, meter).Run() is { } weights
        && Checked(set, meter, checker => checker.Refutes(constraints, weights));

    private static bool RefutesByParity(ClauseSet set, Cardinalities constraints, Meter meter) =>
        ExactCounts.FindOddSum(constraints, set.VariableCount, meter) is { } rows
        && Checked(set, meter, checker => checker.RefutesByParity(constraints, rows));

    private static bool Checked(ClauseSet set, Meter meter, Func<CountingChecker, bool> check)
    {
        meter.AllowChecking();
        return check(new CountingChecker(set, meter))
            ? true
            : throw new InvalidOperationException("The counting specialist made a sum that refutes nothing.");
    }
}
