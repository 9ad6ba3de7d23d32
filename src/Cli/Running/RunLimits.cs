using ActorSat.Cli.Printing;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Cli.Running;

/// <summary>Cancels a run at its time limit, on a signal, or when reading the formula outgrows the memory limit.</summary>
internal sealed class RunLimits : IDisposable
{
    private const string Interrupted = "the run was interrupted";
    private static readonly TimeSpan MemoryCheckInterval = TimeSpan.FromMilliseconds(20);

    // A timer cannot wait longer than about 49 days.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromMilliseconds(uint.MaxValue - 1);

    private readonly CancellationTokenSource source = new();
    private readonly Interruption interruption = new();
    private readonly Timer? deadline;
    private readonly Timer? memoryCheck;
    private string? reason;

    public RunLimits(Settings settings)
    {
        interruption.Token.Register(() =>
        {
            Stop(Interrupted);
            WatchedOutput.EndIfBlocked(Interrupted);
        });
        if (settings.TimeLimit is { } limit && limit <= LongestTimer)
        {
            var left = TimeSpan.FromTicks(Math.Max((limit - Uptime.Elapsed).Ticks, 0));
            deadline = new Timer(_ => Stop("the time limit was reached"), null, left, Timeout.InfiniteTimeSpan);
        }
        if (settings.MemoryLimitBytes is long bytes)
            memoryCheck = new Timer(CheckMemory, new MemoryGauge(bytes), MemoryCheckInterval, MemoryCheckInterval);
    }

    public CancellationToken Token => source.Token;

    /// <summary>Why the run was cancelled.</summary>
    public string? Reason => reason;

    /// <summary>128 plus the signal that cancelled it, if one did.</summary>
    public int? SignalExitCode => reason == Interrupted ? interruption.ExitCode : null;

    /// <summary>From here on the job watches memory itself, so that it can shed workers first.</summary>
    public void FormulaRead() => memoryCheck?.Dispose();

    // The source is left alone: a timer may still be firing.
    public void Dispose()
    {
        deadline?.Dispose();
        memoryCheck?.Dispose();
        interruption.Dispose();
    }

    private void CheckMemory(object? gauge)
    {
        if (gauge is MemoryGauge { Exceeded: true } memory)
            Stop(memory.Complaint);
    }

    private void Stop(string cause)
    {
        if (Interlocked.CompareExchange(ref reason, cause, null) is null)
            source.Cancel();
    }
}
