using ActorSat.Nodes.Runtime;

namespace ActorSat.Cli.Watching;

/// <summary>How far splitting has got, in the words of the live view and the log.</summary>
internal static class SplitText
{
    private const double Day = 86_400;

    /// <param name="progress">The job's latest word.</param>
    /// <param name="searched">The seconds from when the workers began until that word.</param>
    public static string[] Parts(SplitProgress progress, double searched)
    {
        // Rounded down, so that only a closed space reads 100%.
        double percent = progress.ClosedShare >= 1 ? 100 : Math.Min(Math.Floor(1000 * progress.ClosedShare), 999) / 10;
        string[] parts =
        [
            $"{percent:F1}% of the {(progress.UsersCubes ? "cubes" : "space")} closed",
            $"{progress.Workers} {(progress.Workers == 1 ? "worker has" : "workers have")} cubes",
        ];
        return progress.TimesLeft * searched is >= 0 and double left ? [.. parts, $"{Estimate(left)} left"] : parts;
    }

    private static string Estimate(double seconds) => seconds switch
    {
        < 2 * Day => $"about {Figures.Clock(Math.Ceiling(seconds))}",
        <= 365 * Day => $"about {seconds / Day:F0} days",
        _ => "over a year",
    };
}
