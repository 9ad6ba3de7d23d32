using System.Runtime.CompilerServices;

namespace ActorSat.Csp.Posl.Problems;

/// <summary>The row of the mark in each column. Each repeat of a vector that spans d columns costs size² - d².</summary>
internal sealed class Costas(int size) : IProblem
{
    public const int LargestSize = 100;

    public string Name => $"costas:{size}";

    public int Size => size;

    public int Lowest => 1;

    public int Highest => size;

    public Shape Shape => Shape.Permutations;

    public ICostModel NewCostModel() => new CostasCost(size);

    public bool IsSolution(ReadOnlySpan<int> values) => Solutions.IsCostasArray(values.ToArray(), size);
}

/// <summary>
/// Counts only vectors over at most half the columns. Two equal vectors are sides of a parallelogram, whose other two sides
/// are equal too, and one of the two pairs is that short.
/// </summary>
internal sealed class CostasCost(int size) : CostModel
{
    private readonly int size = size, reach = (size - 1) / 2;

    // How often each vector occurs, by Slot.
    private readonly int[] counts = new int[(size + 1) / 2 * 2 * size];

    public override Effort Effort =>
        new(Load: size * size / 12 + 2, Delta: size / 2 + 1, Apply: size / 2 + 1, Blame: size / 8 + 1);

    public override long Load(ReadOnlySpan<int> values)
    {
        Array.Clear(counts);
        long cost = 0;
        for (int span = 1; span <= reach; span++)
        {
            int repeats = 0;
            for (int right = span; right < values.Length; right++)
                repeats += Any(counts[Slot(span, values[right] - values[right - span])]++);
            cost += repeats * Weight(span);
        }
        return cost;
    }

    public override long Delta(ReadOnlySpan<int> values, Move move) => Swap(values, move, keep: false);

    public override long Apply(ReadOnlySpan<int> values, Move move) => Swap(values, move, keep: true);

    public override long Blame(ReadOnlySpan<int> values, int variable)
    {
        int blame = 0, row = values[variable];
        for (int span = Math.Min(reach, variable); span > 0; span--)
            blame += Any(counts[Slot(span, row - values[variable - span])] - 1) * Weight(span);
        for (int span = Math.Min(reach, size - 1 - variable); span > 0; span--)
            blame += Any(counts[Slot(span, values[variable + span] - row)] - 1) * Weight(span);
        return blame;
    }

    /// <summary>Replaces the vectors at the two columns one by one, and puts them back unless the swap is to be kept.</summary>
    private long Swap(ReadOnlySpan<int> values, Move move, bool keep)
    {
        int a = Math.Min(move.Variable, move.Target), b = Math.Max(move.Variable, move.Target), lift = values[b] - values[a];
        int delta = Lift(values, a, b, 0, lift) + Lift(values, b, a, 0, -lift) + Mirror(b - a, lift);
        if (!keep)
        {
            Lift(values, a, b, lift, 0);
            Lift(values, b, a, -lift, 0);
            Mirror(b - a, -lift);
        }
        return delta;
    }

    /// <summary>
    /// Takes a column's mark from one height above its row to another, in all its vectors but that to its partner.
    /// </summary>
    private int Lift(ReadOnlySpan<int> values, int column, int partner, int from, int to)
    {
        int delta = 0, oldRow = values[column] + from, newRow = values[column] + to;
        for (int other = Math.Max(0, column - reach); other < column; other++)
        {
            if (other != partner)
                delta += Replace(column - other, oldRow - values[other], newRow - values[other]);
        }
        for (int other = Math.Min(size - 1, column + reach); other > column; other--)
        {
            if (other != partner)
                delta += Replace(other - column, values[other] - oldRow, values[other] - newRow);
        }
        return delta;
    }

    private int Mirror(int span, int rise) => span > 0 && span <= reach ? Replace(span, rise, -rise) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Replace(int span, int oldRise, int newRise) =>
        (-Any(--counts[Slot(span, oldRise)]) + Any(counts[Slot(span, newRise)]++)) * Weight(span);

    private int Slot(int span, int rise) => (2 * span + 1) * size + rise;

    private int Weight(int span) => size * size - span * span;
}
