using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl.Problems;

/// <summary>
/// What follows from a problem's <see cref="Shape"/>: which values are a configuration, and a variable's moves.
/// </summary>
internal sealed class Layout(IProblem problem, Rng rng)
{
    private readonly Shape shape = problem.Shape;
    private readonly int size = problem.Size, lowest = problem.Lowest, highest = problem.Highest, group = problem.GroupSize;
    private readonly bool[] seen = new bool[problem.Shape == Shape.Permutations ? problem.Highest - problem.Lowest + 1 : 0];

    /// <summary>
    /// The variables that can move are those from this one to <see cref="EndOfMovable"/>: a ruler's ends cannot.
    /// </summary>
    public int FirstMovable => shape == Shape.Increasing ? 1 : 0;

    public int EndOfMovable => size - FirstMovable;

    private int ValueCount => highest - lowest + 1;

    /// <summary>Refuses a user's problem that has no configuration.</summary>
    public static void Check(IProblem problem)
    {
        long values = (long)problem.Highest - problem.Lowest + 1;
        string? fault = problem switch
        {
            _ when problem.Size < 0 || problem.Highest == int.MaxValue || values is < 1 or > int.MaxValue =>
                "its size is negative, or its range of values is empty or too wide",
            { Shape: Shape.Permutations } when problem.Size % values != 0 => "its size is no multiple of its number of values",
            { Shape: Shape.Permutations } when problem.GroupSize < 1 || values % problem.GroupSize != 0 =>
                "its number of values is no multiple of its group size",
            { Shape: Shape.Increasing } when problem.Size < 2 || problem.Size > values =>
                "it needs at least two variables, and no more variables than values",
            _ => null,
        };
        if (fault is not null)
            throw new ArgumentException($"{problem.Name} cannot be searched: {fault}.", nameof(problem));
    }

    public bool Fits(ReadOnlySpan<int> values) =>
        values.Length == size && !values.ContainsAnyExceptInRange(lowest, highest) && shape switch
        {
            Shape.Permutations => ArePermutations(values),
            Shape.Increasing => values[0] == lowest && values[^1] == highest && Rise(values),
            _ => true,
        };

    /// <summary>Makes every configuration equally likely.</summary>
    public void FillRandomly(Span<int> values)
    {
        if (shape == Shape.Increasing)
        {
            FillIncreasing(values);
            return;
        }
        for (int variable = 0; variable < size; variable++)
            values[variable] = lowest + (shape == Shape.Free ? rng.Below(ValueCount) : variable % ValueCount);
        for (int start = 0; shape == Shape.Permutations && start < size; start += ValueCount)
            rng.Shuffle(values.Slice(start, ValueCount));
    }

    /// <summary>
    /// Adds a variable's moves, from a random one on unless they are wanted in order. It swaps only with variables from..to - 1.
    /// </summary>
    public void AddMoves(
        MoveList moves, ReadOnlySpan<int> values, int variable, int from = 0, int to = int.MaxValue, bool inOrder = false)
    {
        // The targets are from..to - 1, less those of the gap, which would change nothing.
        var kind = MoveKind.Swap;
        int gap = values[variable], gapEnd = gap + 1;
        if (shape == Shape.Permutations)
        {
            int block = variable - variable % ValueCount;
            gap = variable - variable % group;
            (from, to, gapEnd) = (Math.Max(from, block), Math.Min(to, block + ValueCount), gap + group);
        }
        else if (shape == Shape.Increasing)
        {
            (kind, from, to) = (MoveKind.Relocate, values[variable - 1] + 1, values[variable + 1]);
        }
        else
        {
            (kind, from, to) = (MoveKind.Assign, lowest, highest + 1);
        }

        int turn = inOrder ? from : from + rng.Below(to - from);
        AddPart(turn, to);
        if (turn > from)
            AddPart(from, turn);

        void AddPart(int start, int end)
        {
            int resumed = Math.Max(start, gapEnd);
            moves.Add(new MoveRange(new Move(kind, variable, start), Math.Min(gap, end) - start));
            moves.Add(new MoveRange(new Move(kind, variable, resumed), end - resumed));
        }
    }

    private void FillIncreasing(Span<int> values)
    {
        // Floyd's sampling of different inner values.
        int inner = size - 2;
        for (int count = 0, top = highest - inner; count < inner; count++, top++)
        {
            int value = lowest + 1 + rng.Below(top - lowest);
            values[count] = values[..count].Contains(value) ? top : value;
        }
        (values[^2], values[^1]) = (lowest, highest);
        values.Sort();
    }

    private bool ArePermutations(ReadOnlySpan<int> values)
    {
        for (int start = 0; start < size; start += ValueCount)
        {
            Array.Clear(seen);
            foreach (int value in values.Slice(start, ValueCount))
                seen[value - lowest] = true;
            if (seen.AsSpan().Contains(false))
                return false;
        }
        return true;
    }

    private static bool Rise(ReadOnlySpan<int> values)
    {
        for (int index = 1; index < values.Length; index++)
        {
            if (values[index - 1] >= values[index])
                return false;
        }
        return true;
    }
}
