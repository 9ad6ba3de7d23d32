using System.Numerics;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Parity;

internal sealed record ConstantSum(int Variables, bool Odd);

/// <summary>
/// Which values of a few variables some clauses forbid. A point, or a set of variables, is a number with bit i for
/// variable i of the window.
/// </summary>
internal sealed class TruthTable(int[] window, Meter meter)
{
    private readonly bool[] forbidden = new bool[1 << window.Length];

    public void Add(ReadOnlySpan<int> clause)
    {
        int free = forbidden.Length - 1, falsifying = 0;
        foreach (int literal in clause)
        {
            int bit = 1 << Array.IndexOf(window, Lit.Var(literal));
            free ^= bit;
            falsifying |= Lit.IsNegated(literal) ? bit : 0;
        }
        meter.Spend(clause.Length + (forbidden.Length >> (clause.Length + 2)));
        for (int rest = free; rest > 0; rest = (rest - 1) & free)
            forbidden[falsifying | rest] = true;
        forbidden[falsifying] = true;
    }

    /// <summary>A basis, shortest first, of the sets of variables whose parity is the same at all allowed points.</summary>
    public List<ConstantSum> Parities()
    {
        int origin = 0;
        while (origin < forbidden.Length && forbidden[origin])
            origin++;
        if (origin == forbidden.Length)
            return [new ConstantSum(0, Odd: true)];
        List<int> directions = [], sets = [];
        for (int point = origin + 1; point < forbidden.Length && directions.Count < window.Length; point++)
        {
            if (!forbidden[point])
                Extend(directions, point ^ origin);
        }
        meter.Spend(forbidden.Length);
        List<ConstantSum> parities = [];
        for (int size = 1; directions.Count + sets.Count < window.Length; size++)
        {
            for (int set = (1 << size) - 1; set < forbidden.Length; set = NextOfSameSize(set))
            {
                if (IsOrthogonal(set, directions) && Extend(sets, set))
                    parities.Add(new ConstantSum(set, IsOdd(set & origin)));
            }
        }
        return parities;
    }

    /// <summary>The products of the polynomial that is 1 just at the forbidden points. Null if its degree is above 2.</summary>
    public List<int>? QuadraticProducts()
    {
        meter.Spend(forbidden.Length * window.Length / 2);
        bool[] coefficients = (bool[])forbidden.Clone();
        for (int bit = 1; bit < coefficients.Length; bit <<= 1)
        {
            for (int set = bit; set < coefficients.Length; set = (set + 1) | bit)
                coefficients[set] ^= coefficients[set ^ bit];
        }
        List<int> products = [];
        for (int set = 0; set < coefficients.Length; set++)
        {
            if (!coefficients[set])
                continue;
            if (BitOperations.PopCount((uint)set) > 2)
                return null;
            products.Add(set);
        }
        return products;
    }

    private static bool IsOdd(int bits) => (BitOperations.PopCount((uint)bits) & 1) != 0;

    private static int NextOfSameSize(int set)
    {
        int carried = set + (set & -set);
        return carried | ((set ^ carried) >> (BitOperations.TrailingZeroCount(set) + 2));
    }

    private static bool IsOrthogonal(int set, List<int> directions)
    {
        foreach (int direction in directions)
        {
            if (IsOdd(set & direction))
                return false;
        }
        return true;
    }

    /// <summary>False if the basis spans the vector already.</summary>
    private static bool Extend(List<int> basis, int vector)
    {
        foreach (int known in basis)
            vector = Math.Min(vector, vector ^ known);
        if (vector != 0)
            basis.Add(vector);
        return vector != 0;
    }
}
