namespace ActorSat.Csp.Posl;

/// <summary>What a <see cref="Move"/> does.</summary>
public enum MoveKind
{
    /// <summary>Nothing. A cost model never sees it.</summary>
    Stay,

    /// <summary>The variable exchanges values with the variable whose number is the target.</summary>
    Swap,

    /// <summary>The variable takes the target as its value.</summary>
    Assign,

    /// <summary>The variable takes the target, which no other has, and the values are put in rising order again.</summary>
    Relocate,
}

/// <summary>The step from a configuration to a neighbour. The default value stays in place.</summary>
/// <param name="kind">What it does.</param>
/// <param name="variable">The variable that changes, counted from 0.</param>
/// <param name="target">The other variable of a swap, or else the new value.</param>
public readonly struct Move(MoveKind kind, int variable, int target)
{
    /// <summary>What it does.</summary>
    public MoveKind Kind { get; } = kind;

    /// <summary>The variable that changes, counted from 0.</summary>
    public int Variable { get; } = variable;

    /// <summary>The other variable of a swap, or else the new value.</summary>
    public int Target { get; } = target;

    /// <summary>Makes the move in a list of values.</summary>
    public void ApplyTo(Span<int> values)
    {
        if (Kind == MoveKind.Swap)
            (values[Variable], values[Target]) = (values[Target], values[Variable]);
        else if (Kind == MoveKind.Assign)
            values[Variable] = Target;
        else if (Kind == MoveKind.Relocate)
            Relocate(values);
    }

    private void Relocate(Span<int> values)
    {
        int place = Variable;
        for (; place > 0 && values[place - 1] > Target; place--)
            values[place] = values[place - 1];
        for (; place < values.Length - 1 && values[place + 1] < Target; place++)
            values[place] = values[place + 1];
        values[place] = Target;
    }
}

/// <summary>Moves of one variable whose targets follow each other.</summary>
/// <param name="first">The move with the lowest target.</param>
/// <param name="count">How many moves there are.</param>
public readonly struct MoveRange(Move first, int count)
{
    /// <summary>The move with the lowest target.</summary>
    public Move First { get; } = first;

    /// <summary>How many moves there are.</summary>
    public int Count { get; } = count;

    /// <summary>A move by its place in the range, from 0.</summary>
    public Move this[int index] => new(First.Kind, First.Variable, First.Target + index);
}
