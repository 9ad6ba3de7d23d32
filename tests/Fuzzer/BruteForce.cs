namespace ActorSat.Fuzzer;

/// <summary>Decides a tiny formula by trying assignments in order. It uses nothing of the solver or its checkers.</summary>
internal static class BruteForce
{
    private const int MostVariables = 22;

    /// <summary>Null if there are too many variables to try.</summary>
    public static bool? IsSatisfiable(IReadOnlyList<int[]> clauses)
    {
        int variables = clauses.Select(Highest).DefaultIfEmpty().Max();
        if (variables > MostVariables)
            return null;
        var completedBy = clauses.ToLookup(Highest);
        bool[] values = new bool[variables + 1];
        return Try(0, false);

        bool Try(int variable, bool value)
        {
            values[variable] = value;
            return completedBy[variable].All(clause => clause.Any(literal => values[Math.Abs(literal)] == literal > 0))
                && (variable == variables || Try(variable + 1, false) || Try(variable + 1, true));
        }
    }

    private static int Highest(int[] clause) => clause.Select(Math.Abs).DefaultIfEmpty().Max();
}
