namespace ActorSat.Csp.Posl.Problems;

/// <summary>The players by week and group. The cost is the number of meetings of pairs that have met before.</summary>
internal sealed class Golfers(int groups, int groupSize, int weeks) : IProblem
{
    public string Name => $"golfers:{groups}-{groupSize}-{weeks}";

    public int Size => Highest * weeks;

    public int Lowest => 1;

    public int Highest => groups * groupSize;

    public Shape Shape => Shape.Permutations;

    public int GroupSize => groupSize;

    public ICostModel NewCostModel() => new GolfersCost(Highest, groupSize, weeks);

    public bool IsSolution(ReadOnlySpan<int> values) => Solutions.IsGolfSchedule(values.ToArray(), groups, groupSize, weeks);
}

internal sealed class GolfersCost(int players, int groupSize, int weeks) : CostModel
{
    // How often each pair meets, both ways round. A byte is enough for the most weeks allowed.
    private readonly byte[] meetings = new byte[(players + 1) * (players + 1)];

    // Saves a division for each move.
    private readonly int[] groupStart = [.. Enumerable.Range(0, players * weeks).Select(seat => seat - seat % groupSize)];

    public override Effort Effort =>
        new(Load: groupStart.Length * groupSize / 4 + meetings.Length / 64 + 4, Delta: (groupSize + 1) / 2, Apply: 2 * groupSize,
            Blame: (groupSize + 3) / 4);

    public override long Load(ReadOnlySpan<int> values)
    {
        Array.Clear(meetings);
        long cost = 0;
        for (int seat = 0; seat < values.Length; seat++)
        {
            foreach (int partner in values[groupStart[seat]..seat])
                cost += Any(Count(values[seat], partner, 1) - 1);
        }
        return cost;
    }

    public override long Delta(ReadOnlySpan<int> values, Move move)
    {
        int a = move.Variable, b = move.Target;
        return groupStart[a] == groupStart[b] ? 0 : Replacing(values, a, values[b]) + Replacing(values, b, values[a]);
    }

    public override long Apply(ReadOnlySpan<int> values, Move move)
    {
        long delta = Delta(values, move);
        if (groupStart[move.Variable] != groupStart[move.Target])
        {
            Replace(values, move.Variable, values[move.Target]);
            Replace(values, move.Target, values[move.Variable]);
        }
        return delta;
    }

    public override long Blame(ReadOnlySpan<int> values, int variable)
    {
        int row = Row(values[variable]), blame = 0;
        foreach (int partner in Group(values, variable))
            blame += Any(meetings[row + partner] >> 1);
        return blame;
    }

    /// <summary>What it adds to the cost if a newcomer from another group takes a seat.</summary>
    private int Replacing(ReadOnlySpan<int> values, int seat, int newcomer)
    {
        int leaver = values[seat], leaverRow = Row(leaver), newRow = Row(newcomer);
        // The loop counts the leaver as a partner too, which saves it a branch.
        int delta = -Any(meetings[newRow + leaver]);
        foreach (int partner in Group(values, seat))
            delta += Any(meetings[newRow + partner]) - Any(meetings[leaverRow + partner] >> 1);
        return delta;
    }

    private void Replace(ReadOnlySpan<int> values, int seat, int newcomer)
    {
        foreach (int partner in Group(values, seat))
        {
            if (partner == values[seat])
                continue;
            Count(values[seat], partner, -1);
            Count(newcomer, partner, 1);
        }
    }

    private int Count(int a, int b, int step) =>
        meetings[Row(a) + b] = meetings[Row(b) + a] = (byte)(meetings[Row(a) + b] + step);

    private ReadOnlySpan<int> Group(ReadOnlySpan<int> values, int seat) => values.Slice(groupStart[seat], groupSize);

    private int Row(int player) => player * (players + 1);
}
