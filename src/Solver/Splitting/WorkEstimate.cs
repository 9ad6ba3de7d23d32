using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Splitting;

/// <summary>
/// Estimates what open cubes will take from those seen so far, as a branching process: at each depth a cube takes some
/// ticks, and with some probability leaves two of the next depth. That runs far too high where a few branches are deep, so
/// it is blended with what the closed share has cost, which runs too low since easy cubes close first.
/// </summary>
internal sealed class WorkEstimate
{
    private const double LeastOpenShare = 0.01, RecordStep = 1.1;

    private readonly List<(double Cubes, double Splits, double Ticks)> depths = [];

    // Estimates so far, each with the ticks that cubes had taken by then.
    private readonly List<(double Spent, double Left)> earlier = [];

    /// <summary>Whether enough cubes have been refuted for the estimate to be worth showing.</summary>
    public bool Settled => depths.Sum(depth => depth.Cubes - depth.Splits) >= 32;

    private double Spent => depths.Sum(depth => depth.Ticks);

    public void Note(int depth, long ticks, bool split)
    {
        while (depths.Count <= depth)
            depths.Add(default);
        var (cubes, splits, sum) = depths[depth];
        depths[depth] = (cubes + 1, splits + (split ? 1 : 0), sum + ticks);
    }

    /// <param name="open">The depth of each cube.</param>
    /// <param name="roots">How many more there are of depth 0.</param>
    /// <param name="closed">The share of the space that is refuted.</param>
    public double TicksFor(IEnumerable<int> open, int roots, double closed)
    {
        double branching = Branching(open, roots);
        if (closed == 0 || branching == 0)
            return branching;
        double ratio = Math.Max(1 - closed, LeastOpenShare) / closed * Spent / branching;
        return ratio < 1 ? branching * PortableMath.Exp(PortableMath.Log(ratio) / 3) : branching;
    }

    /// <summary>
    /// Raises an estimate by as much as the one at half of the ticks has proved low. On some formulas the end recedes for ever.
    /// </summary>
    public double Corrected(double left)
    {
        double spent = Spent;
        if (Settled && (earlier.Count == 0 || spent > RecordStep * earlier[^1].Spent))
            earlier.Add((spent, left));
        var then = earlier.FindLast(each => each.Spent <= spent / 2);
        return then.Left > 0 ? left * Math.Max((spent - then.Spent + left) / then.Left, 1) : left;
    }

    private double Branching(IEnumerable<int> open, int roots)
    {
        double[] cost = new double[depths.Count + 1];
        cost[^1] = depths.Count == 0 ? 0 : depths[^1].Ticks / depths[^1].Cubes;
        for (int depth = depths.Count - 1; depth >= 0; depth--)
        {
            var (cubes, splits, ticks) = depths[depth];
            cost[depth] = (ticks + 2 * splits * cost[depth + 1]) / cubes;
        }
        return roots * cost[0] + open.Sum(depth => cost[Math.Min(depth, depths.Count)]);
    }
}
