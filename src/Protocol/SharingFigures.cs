namespace ActorSat.Protocol;

/// <summary>Combines the sharing statistics of several incarnations, of one worker or of many.</summary>
internal static class SharingFigures
{
    /// <summary>The mean exploration entropy, or null if there was never a full window of choices.</summary>
    public static double? Entropy(IReadOnlyList<WorkerStatistics> incarnations) =>
        incarnations.Sum(stats => stats.EntropyWindows) is > 0 and long windows
            ? Math.Round(incarnations.Sum(stats => stats.EntropySum) / windows, 4)
            : null;

    /// <summary>How often each worker was pulled from.</summary>
    public static SortedDictionary<int, long> Pulls(IReadOnlyList<WorkerStatistics> incarnations)
    {
        var pulls = new SortedDictionary<int, long>();
        foreach (var (peer, count) in incarnations.SelectMany(stats => stats.Pulls))
            pulls[peer] = pulls.GetValueOrDefault(peer) + count;
        return pulls;
    }
}
