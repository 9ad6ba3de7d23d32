using System.Diagnostics.CodeAnalysis;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Incremental;

/// <summary>Checks the literals that callers of the public API pass.</summary>
internal static class Literals
{
    public static void Check(ReadOnlySpan<int> literals, string parameter)
    {
        foreach (int literal in literals)
        {
            if (literal is 0 or > Formula.MaxVariable or < -Formula.MaxVariable)
                Reject(literal, parameter);
        }
    }

    /// <summary>A copy, so that the caller's code runs only now and cannot change it later.</summary>
    public static int[] Checked(IEnumerable<int> literals, string parameter)
    {
        ArgumentNullException.ThrowIfNull(literals, parameter);
        int[] copy = [.. literals];
        Check(copy, parameter);
        return copy;
    }

    [DoesNotReturn]
    private static void Reject(int literal, string parameter) => throw new ArgumentOutOfRangeException(parameter, literal == 0
        ? "0 is no literal: variables start at 1, and a list of literals needs no closing 0."
        : $"The literal {literal} is beyond the limit of {Formula.MaxVariable:N0} variables.");
}
