using System.Diagnostics;

namespace ActorSat.Cli.Running;

/// <summary>
/// Gives garbage back to the system once there may be much. Search allocates so little that the runtime would keep for good
/// what the specialists and old revisions of the formula have left.
/// </summary>
internal static class GarbageSweep
{
    // Less growth is not worth a sweep. On a larger heap its pause would make limits late.
    private const long LeastGrowth = 16 << 20, MostBytes = 512 << 20;

    // A sweep stops all workers, so they get so many times its length before the next.
    private const int WorkPerPause = 100;

    private static readonly TimeSpan FirstLook = TimeSpan.FromSeconds(2), Interval = TimeSpan.FromSeconds(1);
    private static readonly Timer Timer = new(_ => Sweep());

    // What the last sweep left, or less. At first, about what the actors hold.
    private static long least = 8 << 20;

    private static long Bytes => Math.Max(GC.GetTotalMemory(false), GC.GetGCMemoryInfo().TotalCommittedBytes);

    public static void Start() => Timer.Change(FirstLook, Timeout.InfiniteTimeSpan);

    private static void Sweep()
    {
        long start = Stopwatch.GetTimestamp();
        if (Bytes > least + LeastGrowth && Bytes < MostBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            least = Bytes;
        }
        least = Math.Min(least, Bytes);
        Timer.Change(Interval + WorkPerPause * Stopwatch.GetElapsedTime(start), Timeout.InfiniteTimeSpan);
    }
}
