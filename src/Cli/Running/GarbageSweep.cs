namespace ActorSat.Cli.Running;

/// <summary>
/// Gives garbage back to the system now and then. Search allocates so little that the runtime would keep for good what the
/// specialists and old revisions of the formula have left.
/// </summary>
internal static class GarbageSweep
{
    // Below the first it gains nothing. Above the second its pause would make limits late.
    private const long LeastBytes = 24 << 20, MostBytes = 512 << 20;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly Timer Timer = new(_ => Sweep());
    private static TimeSpan pause = TimeSpan.FromSeconds(4);

    public static void Start() => Timer.Change(pause, Timeout.InfiniteTimeSpan);

    private static void Sweep()
    {
        if (Math.Max(GC.GetTotalMemory(false), GC.GetGCMemoryInfo().TotalCommittedBytes) is > LeastBytes and < MostBytes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        pause = pause < LongestPause / 2 ? 2 * pause : LongestPause;
        Start();
    }
}
