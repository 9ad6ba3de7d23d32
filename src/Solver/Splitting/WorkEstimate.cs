namespace ActorSat.Solver.Splitting;

/// <summary>
/// Estimates what open cubes will take from those seen so far, as a branching process: at each depth a cube takes some
/// ticks, and with some probability leaves two of the next depth.
/// </summary>
internal sealed class WorkEstimate
{
    private readonly List<(double Cubes, double Splits, double Ticks)> depths = [];

    /// <summary>Whether enough cubes have been refuted for the estimate to be worth showing.</summary>
    public bool Settled => depths.Sum(depth => depth.Cubes - depth.Splits) >= 32;

    public void Note(int depth, long ticks, bool split)
    {
        while (depths.Count <= depth)
            depths.Add(default);
        var (cubes, splits, sum) = depths[depth];
        depths[depth] = (cubes + 1, splits + (split ? 1 : 0), sum + ticks);
    }

    /// <param name="open">The depth of each cube.</param>
    /// <param name="roots">How many more there are of depth 0.</param>
    public double TicksFor(IEnumerable<int> open, int roots)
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
