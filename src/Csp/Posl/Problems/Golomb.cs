using System.Numerics;

namespace ActorSat.Csp.Posl.Problems;

/// <summary>The marks, from 0 to the length. The cost is the number of repeats of a distance.</summary>
internal sealed class Golomb(int order, int length) : IProblem
{
    public string Name => $"golomb:{order}-{length}";

    public int Size => order;

    public int Lowest => 0;

    public int Highest => length;

    public Shape Shape => Shape.Increasing;

    public ICostModel NewCostModel() => new GolombCost(order, length);

    public bool IsSolution(ReadOnlySpan<int> values) => Solutions.IsGolombRuler(values.ToArray(), order, length);
}

/// <summary>Costs all places for one mark at once, by adding up shifted copies of the table of distances in use.</summary>
internal sealed class GolombCost(int order, int length) : CostModel
{
    private readonly int[] counts = new int[length + 1];

    // 1 at length + d and length - d for each distance d in use. This and the next are padded for whole vectors.
    private readonly short[] used = new short[2 * length + 1 + Vector<short>.Count];

    // The delta of each place for the mark `profiled`, if that is not -1.
    private readonly short[] profile = new short[length + 1 + Vector<short>.Count];
    private int profiled = -1;

    public override Effort Effort =>
        new(Load: order * order / 8 + length / 8 + 2, Delta: order / 16 + 1, Apply: order / 2 + 1, Blame: order / 8 + 1);

    public override long Load(ReadOnlySpan<int> values)
    {
        Array.Clear(counts);
        Array.Clear(used);
        profiled = -1;
        long cost = 0;
        for (int mark = 1; mark < values.Length; mark++)
            cost += Count(values[..mark], values[mark], 1);
        return cost;
    }

    public override long Delta(ReadOnlySpan<int> values, Move move) => Profile(values, move.Variable)[move.Target];

    public override int Deltas(ReadOnlySpan<int> values, Move first, Span<long> deltas, bool untilGain)
    {
        var places = Profile(values, first.Variable).AsSpan(first.Target, deltas.Length);
        for (int index = 0; index < places.Length; index++)
        {
            if ((deltas[index] = places[index]) < 0 && untilGain)
                return index + 1;
        }
        return deltas.Length;
    }

    public override long Apply(ReadOnlySpan<int> values, Move move)
    {
        profiled = -1;
        return CountOthers(values, move.Variable, values[move.Variable], -1) + CountOthers(values, move.Variable, move.Target, 1);
    }

    public override long Blame(ReadOnlySpan<int> values, int variable)
    {
        int blame = 0;
        foreach (int other in values)
            blame += Any(counts[Math.Abs(values[variable] - other)] >> 1);
        return blame;
    }

    private short[] Profile(ReadOnlySpan<int> values, int mark) => profiled == mark ? profile : NewProfile(values, mark);

    private short[] NewProfile(ReadOnlySpan<int> values, int mark)
    {
        profiled = mark;
        var removal = new Vector<short>((short)CountOthers(values, mark, values[mark], -1));
        for (int place = 0; place <= length; place += Vector<short>.Count)
        {
            var sum = removal;
            for (int other = 0; other < values.Length; other++)
            {
                if (other != mark)
                    sum += new Vector<short>(used, length + place - values[other]);
            }
            sum.CopyTo(profile, place);
        }
        AddMidpoints(values, mark);
        CountOthers(values, mark, values[mark], 1);
        return profile;
    }

    /// <summary>Halfway between two marks a distance arises twice, which is a repeat even if it was not in use.</summary>
    private void AddMidpoints(ReadOnlySpan<int> values, int mark)
    {
        for (int right = 1; right < values.Length; right++)
        {
            for (int left = 0; left < right && right != mark; left++)
            {
                int apart = values[right] - values[left], half = apart >> 1;
                if (left != mark)
                    profile[values[left] + half] += (short)(~apart & 1 & (1 - used[length + half]));
            }
        }
    }

    private int CountOthers(ReadOnlySpan<int> values, int mark, int place, int step) =>
        Count(values[..mark], place, step) + Count(values[(mark + 1)..], place, step);

    /// <summary>
    /// Counts the distances from a place to some marks in (step 1) or out (-1), and returns the change of cost.
    /// </summary>
    private int Count(ReadOnlySpan<int> marks, int place, int step)
    {
        int delta = step * marks.Length;
        foreach (int other in marks)
        {
            int distance = Math.Abs(place - other), inUse = Any(counts[distance] += step);
            delta -= inUse - used[length + distance];
            used[length + distance] = used[length - distance] = (short)inUse;
        }
        return delta;
    }
}
