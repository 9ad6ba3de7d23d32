using System.Diagnostics;

namespace ActorSat.Cli;

/// <summary>The time since the program began.</summary>
internal static class Uptime
{
    private static long start;

    public static TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    public static void Start() => start = Stopwatch.GetTimestamp();
}
