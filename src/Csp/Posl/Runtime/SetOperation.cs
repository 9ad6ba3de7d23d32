namespace ActorSat.Csp.Posl.Runtime;

/// <summary>A neighbourhood: those moves of some ranges that it keeps.</summary>
internal interface IMoves
{
    int RangeCount { get; }

    MoveRange Range(int index);

    /// <summary>Whether a move of one of its ranges belongs to it.</summary>
    bool Keeps(int range, Move move);

    bool Contains(Move move);
}

/// <summary>
/// Union, intersection or subtraction. Of two neighbourhoods it is a view, which filters moves as a selection comes to them.
/// </summary>
internal sealed class SetOperation(Machine machine, Fork operation) : IMoves
{
    private readonly List<int[]> members = [];
    private IMoves left = null!, right = null!;

    public int RangeCount { get; private set; }

    /// <summary>Leaves the result in the first lane. NULL counts as the empty set.</summary>
    public void Combine(Lane first, Lane second)
    {
        if (first.Kind == Kind.Nothing || second.Kind == Kind.Nothing)
        {
            if (operation == Fork.Intersect)
                first.Kind = Kind.Nothing;
            else if (operation == Fork.Union && first.Kind == Kind.Nothing)
                first.Follow(second);
        }
        else if (first.Kind == Kind.Set)
        {
            first.Set = Combine(first.Set, second.Set);
        }
        else
        {
            (left, right, first.Moves) = (first.Moves, second.Moves, this);
            RangeCount = left.RangeCount + (operation == Fork.Union ? right.RangeCount : 0);
        }
    }

    public MoveRange Range(int index) => index < left.RangeCount ? left.Range(index) : right.Range(index - left.RangeCount);

    public bool Keeps(int range, Move move) =>
        range >= left.RangeCount
            ? right.Keeps(range - left.RangeCount, move) && !left.Contains(move)
            : left.Keeps(range, move) && (operation == Fork.Union || right.Contains(move) == (operation == Fork.Intersect));

    public bool Contains(Move move) =>
        operation == Fork.Union
            ? left.Contains(move) || right.Contains(move)
            : left.Contains(move) && right.Contains(move) == (operation == Fork.Intersect);

    private List<int[]> Combine(List<int[]> first, List<int[]> second)
    {
        machine.Ticks += first.Count * second.Count;
        members.Clear();
        foreach (int[] member in first)
        {
            if (operation == Fork.Union || Has(second, member) == (operation == Fork.Intersect))
                members.Add(member);
        }
        foreach (int[] member in second)
        {
            if (operation == Fork.Union && !Has(first, member))
                members.Add(member);
        }
        return members;
    }

    public static bool Has(List<int[]> set, ReadOnlySpan<int> values)
    {
        foreach (int[] member in set)
        {
            if (values.SequenceEqual(member))
                return true;
        }
        return false;
    }
}
