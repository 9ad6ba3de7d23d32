using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Examples;

/// <summary>Formulas about multipliers. The operands are the first variables, least significant bit first.</summary>
internal static class ArithmeticExamples
{
    private const int SemiprimeFactorBits = 17;

    /// <summary>Satisfiable: two numbers of <paramref name="bits"/> bits multiply to a product of two primes.</summary>
    public static Formula Factor(int bits, ulong seed)
    {
        var random = new Rng((long)seed);
        var circuit = new Circuit();
        int[] product = Multipliers.ByRows(circuit, circuit.Inputs(bits), circuit.Inputs(bits));
        circuit.RequireValue(product, Prime(bits, random) * Prime(bits, random));
        return circuit.Build();
    }

    /// <summary>
    /// Satisfiable: several numbers to factor at once. The time for one depends on luck, which evens out over several.
    /// Each has two operands of <see cref="SemiprimeFactorBits"/> bits.
    /// </summary>
    public static Formula Semiprimes(int count, ulong seed)
    {
        var circuit = new Circuit();
        int[][] factors = [.. Enumerable.Range(0, 2 * count).Select(_ => circuit.Inputs(SemiprimeFactorBits))];
        foreach (var (number, pair) in SemiprimeNumbers(count, seed).Zip(factors.Chunk(2)))
            circuit.RequireValue(Multipliers.ByRows(circuit, pair[0], pair[1]), number);
        return circuit.Build();
    }

    /// <summary>A comment for each number, with the variables from which to read its factors.</summary>
    public static IEnumerable<string> SemiprimeComments(int count, ulong seed)
    {
        static string Variables(int factor) => $"{factor * SemiprimeFactorBits + 1}..{(factor + 1) * SemiprimeFactorBits}";
        return SemiprimeNumbers(count, seed)
            .Select((number, index) => $"product {number} of variables {Variables(2 * index)} and {Variables(2 * index + 1)}");
    }

    /// <summary>Unsatisfiable: two differently built multipliers disagree on some bit of a product.</summary>
    public static Formula Miter(int bits)
    {
        var circuit = new Circuit();
        var (a, b) = (circuit.Inputs(bits), circuit.Inputs(bits));
        circuit.RequireAny([.. Multipliers.ByRows(circuit, a, b).Zip(Multipliers.ByColumns(circuit, a, b), circuit.Xor)]);
        return circuit.Build();
    }

    private static ulong[] SemiprimeNumbers(int count, ulong seed)
    {
        var random = new Rng((long)seed);
        ulong Next() => Prime(SemiprimeFactorBits, random);
        return [.. Enumerable.Range(0, count).Select(_ => Next() * Next())];
    }

    // With its top bit set, so that the product is too wide to be its own factor.
    private static ulong Prime(int bits, Rng random)
    {
        while (true)
        {
            ulong candidate = random.Bits(bits) | 1UL << (bits - 1);
            ulong divisor = 2;
            while (divisor * divisor <= candidate && candidate % divisor != 0)
                divisor++;
            if (divisor * divisor > candidate)
                return candidate;
        }
    }
}
