namespace ActorSat.Nodes.Runtime;

/// <summary>Compares the memory that the process holds with a limit: the user's, or else the machine's or container's.</summary>
internal sealed class MemoryGauge(long? limitBytes, Func<long>? usedBytes = null)
{
    public long Limit => field > 0 ? field : field = limitBytes ?? PhysicalBytes();

    public long Used => usedBytes?.Invoke() ?? Environment.WorkingSet;

    /// <summary>Time to shed a worker.</summary>
    public bool Near => Used > Limit / 10 * 9;

    /// <summary>Time to give up. Only the user's limit ends a run: past the machine's, it may still get by.</summary>
    public bool Exceeded => limitBytes is not null && Used > Limit;

    public string Complaint => $"the memory limit of {Limit >> 20} MB was reached";

    /// <summary>How many more things of a size fit before memory is near the limit.</summary>
    public long RoomFor(long bytes) => Math.Max(Limit / 10 * 9 - Used, 0) / bytes;

    // In a container TotalAvailableMemoryBytes is the managed heap's limit, three quarters of the container's. The runtime
    // tells the whole only as a share of it.
    private static long PhysicalBytes() =>
        GC.GetConfigurationVariables().GetValueOrDefault("GCHighMemPercent") is long percent and > 0
            ? (GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes + 1) * 100 / percent
            : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}
