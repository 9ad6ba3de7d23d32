namespace ActorSat.Solver.Incremental;

/// <summary>
/// Holds an engine for an owner that may never be disposed. The engine's heap frees itself when it is collected, but the
/// collector cannot see its size, so this class reports that.
/// </summary>
internal sealed class EngineLease(IncrementalEngine engine) : IDisposable
{
    // Cleared before any finalizer runs. It tells a call from someone's finalizer that the memory may be gone.
    private readonly WeakReference<Engine> reachable = new(engine);
    private long reportedBytes;

    ~EngineLease() => Report(0);

    public IncrementalEngine Engine => reachable.TryGetTarget(out _)
        ? engine
        : throw new ObjectDisposedException(nameof(SatSolver), "The solver has been finalized.");

    public void ReportMemory()
    {
        long bytes = engine.MemoryBytes;
        if (Math.Abs(bytes - reportedBytes) > reportedBytes / 4)
            Report(bytes);
    }

    public void Dispose()
    {
        if (reachable.TryGetTarget(out _))
            engine.Dispose();
        Report(0);
        GC.SuppressFinalize(this);
    }

    private void Report(long bytes)
    {
        long growth = bytes - Interlocked.Exchange(ref reportedBytes, bytes);
        if (growth > 0)
            GC.AddMemoryPressure(growth);
        else if (growth < 0)
            GC.RemoveMemoryPressure(-growth);
    }
}
