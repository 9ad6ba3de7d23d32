using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>
/// Translates between the engine's literals and outside ones, which are signed and count from 1. Outside numbers
/// above <see cref="SharedCount"/> belong to variables that this engine invented and that no other worker knows.
/// </summary>
internal sealed class VariableNames(NativeHeap heap) : IPerVariable
{
    /// <summary>What <see cref="Inside"/> gives for a variable that has been eliminated.</summary>
    public const int Eliminated = -1;

    /// <summary>What <see cref="Inside"/> gives for a fixed literal that the engine no longer holds.</summary>
    public const int True = -4;

    public const int False = True ^ 1;

    private readonly NativeList<int> outside = new(heap);
    private readonly NativeList<int> inside = NativeList<int>.Filled(heap, 1, Eliminated);

    // Names that were handed out, and that no engine variable has had yet.
    private readonly HashSet<int> reserved = [];

    public int SharedCount { get; private set; }

    /// <summary>What <see cref="Inside"/> gives for each outside variable, indexed from 1.</summary>
    public ReadOnlySpan<int> InsideTable => inside.Span;

    public int Outside(int literal)
    {
        int sign = -(literal & 1);
        return (outside[Lit.Var(literal)] ^ sign) - sign;
    }

    /// <summary>
    /// The engine's literal for an outside one (its representative, if it was substituted), or a negative constant.
    /// </summary>
    public int Inside(int outsideLiteral)
    {
        int literal = inside[Math.Abs(outsideLiteral)];
        return literal == Eliminated ? literal : literal ^ (outsideLiteral >>> 31);
    }

    /// <summary>Starts over: variable v is called v + 1 outside, and all are shared.</summary>
    public void ShareAll()
    {
        SharedCount = outside.Count;
        outside.Clear();
        inside.Truncate(1);
        Resize(SharedCount);
    }

    /// <summary>A new name. Until it is given a variable, it counts as eliminated.</summary>
    public int Reserve()
    {
        reserved.Add(inside.Count);
        inside.Add(Eliminated);
        return inside.Count - 1;
    }

    /// <summary>Tells whether a name is used for the first time.</summary>
    public bool TakeReservation(int name) => reserved.Remove(name);

    /// <summary>Names the variable that the next <see cref="Resize"/> adds.</summary>
    public void GiveNextVariable(int name)
    {
        inside[name] = Lit.Positive(outside.Count);
        outside.Add(name);
    }

    /// <summary>Sets what <see cref="Inside"/> gives for an outside variable.</summary>
    public void Redirect(int name, int literal) => inside[name] = literal;

    /// <summary>Replaces each engine literal in the outside-to-inside table by what a function makes of it.</summary>
    public Step Redirect(Clock clock, Func<int, int> replace) => clock.Pass(inside.Count, (from, to) =>
    {
        foreach (ref int literal in inside.Span[from..to])
        {
            if (literal >= 0)
                literal = replace(literal);
        }
    });

    public void Resize(int variables)
    {
        outside.Truncate(Math.Min(variables, outside.Count));
        int firstVariable = outside.Count, firstName = inside.Count;
        var names = outside.Append(variables - firstVariable);
        var literals = inside.Append(names.Length);
        for (int i = 0; i < names.Length; i++)
            (names[i], literals[i]) = (firstName + i, Lit.Positive(firstVariable + i));
    }

    public void Renumber(NativeArray<int> map)
    {
        for (int variable = 0; variable < map.Length; variable++)
        {
            if (map[variable] >= 0)
                outside[map[variable]] = outside[variable];
        }
    }
}
