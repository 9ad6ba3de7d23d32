using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Parity;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// A count that is bounded alike from both sides is known modulo 2. That refutes what halves would satisfy, such as a
/// perfect matching of an odd number of nodes.
/// </summary>
internal static class ExactCounts
{
    /// <summary>Constraints that hold exactly and add up to 0 = 1 modulo 2, or null.</summary>
    public static List<int>? FindOddSum(Cardinalities constraints, int variables, Meter meter)
    {
        List<int> exact = [];
        for (int row = 0; row < constraints.Bounds.Count; row++)
        {
            if (IsExact(constraints, row, meter))
                exact.Add(row);
        }
        if (exact.Count == 0)
            return null;
        meter.Spend(4L * variables);
        var equations = exact.ConvertAll(row => EquationOf([.. constraints.Literals[row]], constraints.Bounds[row]));
        return new GaussianElimination(equations, variables, meter).Refute()?.ConvertAll(premise => exact[premise]);
    }

    /// <summary>The constraint on the negations of a row's literals, or -1.</summary>
    public static int OppositeOf(Cardinalities constraints, int row) =>
        constraints.Literals.IndexOf(Array.ConvertAll([.. constraints.Literals[row]], Lit.Not));

    public static Equation EquationOf(int[] literals, int count) =>
        new(Array.ConvertAll(literals, Lit.Var), int.IsOddInteger(count + Array.FindAll(literals, Lit.IsNegated).Length));

    /// <summary>Of the two sides, only one that demands at least half its literals looks for the other.</summary>
    private static bool IsExact(Cardinalities constraints, int row, Meter meter)
    {
        var literals = constraints.Literals[row];
        int rest = literals.Length - constraints.Bounds[row];
        if (rest > constraints.Bounds[row])
            return false;
        meter.Spend(4 + literals.Length);
        int opposite = OppositeOf(constraints, row);
        return opposite >= 0 && constraints.Bounds[opposite] == rest;
    }
}
