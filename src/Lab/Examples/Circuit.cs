using ActorSat.Solver.Formulas;

namespace ActorSat.Lab.Examples;

/// <summary>
/// Encodes gates as clauses (Tseitin). A signal is a DIMACS literal or a constant; gates on constants are folded away.
/// Every gate is numbered after its operands. A word is an array of signals, least significant first.
/// </summary>
internal sealed class Circuit
{
    public const int True = int.MaxValue;
    public const int False = -True;

    private readonly FormulaBuilder clauses = new();
    private int variables;

    public static int[] Constant(ulong value, int width) =>
        [.. Enumerable.Range(0, width).Select(bit => (value >> bit & 1) == 1 ? True : False)];

    public int[] Inputs(int width) => [.. Enumerable.Range(0, width).Select(_ => ++variables)];

    public int And(int a, int b)
    {
        if (a == False || b == False || a == -b)
            return False;
        if (a == True || a == b)
            return b;
        if (b == True)
            return a;
        int gate = ++variables;
        clauses.Add(-gate, a);
        clauses.Add(-gate, b);
        clauses.Add(gate, -a, -b);
        return gate;
    }

    public int Or(int a, int b) => -And(-a, -b);

    public int Xor(int a, int b)
    {
        if (Math.Abs(a) == Math.Abs(b))
            return a == b ? False : True;
        if (Math.Abs(a) == True)
            return a == True ? -b : b;
        if (Math.Abs(b) == True)
            return b == True ? -a : a;
        int gate = ++variables;
        clauses.Add(-gate, a, b);
        clauses.Add(-gate, -a, -b);
        clauses.Add(gate, -a, b);
        clauses.Add(gate, a, -b);
        return gate;
    }

    public (int Sum, int Carry) FullAdder(int a, int b, int c)
    {
        int half = Xor(a, b);
        return (Xor(half, c), Or(And(a, b), And(half, c)));
    }

    /// <summary>Adds two words of one width with a ripple carry. The sum is one bit wider.</summary>
    public int[] Add(int[] a, int[] b)
    {
        int[] sum = new int[a.Length + 1];
        int carry = False;
        for (int bit = 0; bit < a.Length; bit++)
            (sum[bit], carry) = FullAdder(a[bit], b[bit], carry);
        sum[^1] = carry;
        return sum;
    }

    public void RequireAny(params int[] signals)
    {
        if (!signals.Contains(True))
            clauses.Add(Array.FindAll(signals, signal => signal != False));
    }

    public void RequireValue(int[] word, ulong value)
    {
        for (int bit = 0; bit < word.Length; bit++)
            RequireAny((value >> bit & 1) == 1 ? word[bit] : -word[bit]);
    }

    public Formula Build() => clauses.Build(variables);
}
