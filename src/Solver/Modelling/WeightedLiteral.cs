using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Modelling;

/// <summary>Adds its weight, which is positive, to a sum when its literal is true.</summary>
internal readonly record struct WeightedLiteral(int Literal, long Weight)
{
    /// <summary>The literals whose weights have a binary digit set.</summary>
    public static int[] WithBit(WeightedLiteral[] terms, int bit) =>
        [.. terms.Where(term => (term.Weight >> bit & 1) == 1).Select(term => term.Literal)];

    /// <summary>The greatest common divisor of the weights, or 0 if there are none.</summary>
    public static long CommonDivisor(ReadOnlySpan<WeightedLiteral> terms)
    {
        ulong divisor = 0;
        foreach (var term in terms)
            divisor = Divisors.GreatestCommon(divisor, (ulong)term.Weight);
        return (long)divisor;
    }
}
