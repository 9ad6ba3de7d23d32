using ActorSat.Solver.Incremental;

namespace ActorSat.Solver;

/// <summary>A value for every variable. It is immutable.</summary>
public sealed class SatModel
{
    // Memory follows the variables in use, however high their numbers.
    private readonly bool[] low;
    private readonly HashSet<int>? trueAndHigh;

    internal SatModel(ReadOnlySpan<int> names, bool[] values, int highestName)
    {
        VariableCount = highestName;
        low = new bool[Math.Min(highestName, 8L * names.Length) + 1];
        for (int variable = 1; variable < names.Length; variable++)
        {
            if (names[variable] < low.Length)
                low[names[variable]] = values[variable];
            else if (values[variable])
                (trueAndHigh ??= []).Add(names[variable]);
        }
    }

    /// <summary>The formula's <see cref="SatFormula.VariableCount"/> when it was solved.</summary>
    public int VariableCount { get; }

    /// <summary>Whether a literal is true. A variable that the formula had never seen is false.</summary>
    /// <param name="literal">A variable, or its negative for the opposite value.</param>
    /// <exception cref="ArgumentOutOfRangeException">The literal is 0 or beyond <see cref="SatFormula.MaxVariable"/>.</exception>
    public bool this[int literal]
    {
        get
        {
            Literals.Check([literal], nameof(literal));
            int name = Math.Abs(literal);
            return (name < low.Length ? low[name] : trueAndHigh?.Contains(name) == true) == literal > 0;
        }
    }
}
