using ActorSat.Protocol;

namespace ActorSat.Nodes.Workers;

/// <summary>Combines the sharing statistics of several lives, of one worker or of many.</summary>
internal static class SharingFigures
{
    /// <summary>The mean exploration entropy, or null if there was never a full window of choices.</summary>
    public static double? Entropy(IReadOnlyList<WorkerStatistics> lives) =>
        lives.Sum(life => life.EntropyWindows) is > 0 and long windows
            ? Math.Round(lives.Sum(life => life.EntropySum) / windows, 4)
            : null;

    /// <summary>How often each worker was pulled from.</summary>
    public static SortedDictionary<int, long> Pulls(IReadOnlyList<WorkerStatistics> lives)
    {
        var pulls = new SortedDictionary<int, long>();
        foreach (var (peer, count) in lives.SelectMany(life => life.Pulls))
            pulls[peer] = pulls.GetValueOrDefault(peer) + count;
        return pulls;
    }
}
