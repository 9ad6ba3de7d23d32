using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Examples;

/// <summary>Formulas about multipliers. The operands are the first variables, least significant bit first.</summary>
internal static class ArithmeticExamples
{
    /// <summary>Satisfiable: two numbers of <paramref name="bits"/> bits multiply to a product of two primes.</summary>
    public static Formula Factor(int bits, ulong seed)
    {
        var random = new Rng((long)seed);
        var circuit = new Circuit();
        int[] product = Multipliers.ByRows(circuit, circuit.Inputs(bits), circuit.Inputs(bits));
        circuit.RequireValue(product, Prime(bits, random) * Prime(bits, random));
        return circuit.Build();
    }

    /// <summary>Unsatisfiable: two differently built multipliers disagree on some bit of a product.</summary>
    public static Formula Miter(int bits)
    {
        var circuit = new Circuit();
        var (a, b) = (circuit.Inputs(bits), circuit.Inputs(bits));
        circuit.RequireAny([.. Multipliers.ByRows(circuit, a, b).Zip(Multipliers.ByColumns(circuit, a, b), circuit.Xor)]);
        return circuit.Build();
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
