using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Counts a worker's pulls by edge, and measures how much it explores: the entropy of its choices in windows of three
/// pulls a neighbour, over the entropy of an even spread. 1 is no preference, and 0 is one neighbour only.
/// </summary>
internal sealed class PullLedger
{
    private const int PullsPerNeighbour = 3;

    private readonly Dictionary<int, long> totals = [];
    private readonly List<int> window = [];
    private int windowNeighbours;

    public double EntropySum { get; private set; }

    public long Windows { get; private set; }

    public Dictionary<int, long> CopyOfTotals() => new(totals);

    public void Count(int peer, int neighbours)
    {
        totals[peer] = totals.GetValueOrDefault(peer) + 1;
        if (neighbours != windowNeighbours)
            window.Clear();
        windowNeighbours = neighbours;
        if (neighbours < 2)
            return;
        window.Add(peer);
        if (window.Count < PullsPerNeighbour * neighbours)
            return;
        EntropySum += Math.Min(WindowEntropy() / PortableMath.Log(neighbours), 1);
        Windows++;
        window.Clear();
    }

    private double WindowEntropy()
    {
        window.Sort();
        double entropy = 0;
        for (int start = 0, end = 1; start < window.Count; end++)
        {
            if (end < window.Count && window[end] == window[start])
                continue;
            double share = (double)(end - start) / window.Count;
            entropy -= share * PortableMath.Log(share);
            start = end;
        }
        return entropy;
    }
}
