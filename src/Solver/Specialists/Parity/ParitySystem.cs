namespace ActorSat.Solver.Specialists.Parity;

/// <summary>Says that an odd, or else an even, number of the sorted terms are true.</summary>
internal sealed record Equation(int[] Terms, bool Odd);

/// <summary>An equation that holds for all values of the window's variables that satisfy the clauses.</summary>
internal sealed record Premise(Equation Equation, int[] Window, int[] Clauses);

/// <summary>Equations modulo 2 that follow from a clause set.</summary>
internal sealed class ParitySystem
{
    /// <summary>A term is one variable, or the product of two. Elimination takes each for an unknown of its own.</summary>
    public RowSet Terms { get; } = new();

    public List<Premise> Premises { get; } = [];

    public List<Equation> Equations => Premises.ConvertAll(premise => premise.Equation);

    /// <summary>Whether an odd number of the terms are true. Bit i of the values is the window's variable i.</summary>
    public bool Sum(ReadOnlySpan<int> terms, ReadOnlySpan<int> window, int values)
    {
        bool sum = false;
        foreach (int term in terms)
        {
            bool product = true;
            foreach (int variable in Terms[term])
                product &= (values >> window.IndexOf(variable) & 1) != 0;
            sum ^= product;
        }
        return sum;
    }
}
