using ActorSat.Solver;

namespace ActorSat.Fuzzer;

/// <summary>A problem for tests of the public API: it takes a moment with 7 holes, and never ends with 14.</summary>
internal static class Pigeons
{
    /// <summary>Returns a variable under which there is one pigeon more than there are holes.</summary>
    public static int AddSwitched(SatFormula formula, int holes)
    {
        int on = formula.NewVariable();
        int[][] pigeons = [.. Enumerable.Range(0, holes + 1).Select(_ => new int[holes])];
        for (int hole = 0; hole < holes; hole++)
            formula.AddAtMost(1, pigeons.Select(pigeon => pigeon[hole] = formula.NewVariable()));
        foreach (int[] pigeon in pigeons)
            formula.AddClause([-on, .. pigeon]);
        return on;
    }
}
