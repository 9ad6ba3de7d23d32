using ActorSat.Solver;
using ActorSat.Solver.Incremental;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>
/// The caller's engine, which worker 0 runs during a hard call, so that it shares like any other and takes no further core. A
/// crash of that worker leaves the engine whole, unless the engine itself has failed.
/// </summary>
/// <param name="engine">Nobody else may use it while it is lent.</param>
/// <param name="finished">Told when the engine has nothing more to do in this call.</param>
internal sealed class EngineLoan(IncrementalEngine engine, Action finished)
{
    private readonly Lock gate = new();
    private long conflictLimit;
    private volatile bool open;
    private int borrowers;

    public IncrementalEngine Engine => engine;

    /// <summary>False between calls, and once the engine has an answer, has reached its limit or has failed.</summary>
    public bool Open => open;

    public bool Borrowed => Volatile.Read(ref borrowers) > 0;

    public Exception? Failure { get; private set; }

    public void CountBorrowers(int change) => Interlocked.Add(ref borrowers, change);

    public void Lend(long mostConflicts) => (conflictLimit, open) = (mostConflicts, true);

    /// <summary>Waits for the slice that is running.</summary>
    public void TakeBack()
    {
        open = false;
        gate.EnterScope().Dispose();
    }

    /// <summary>Does work on the engine, if the loan is open.</summary>
    public void Use(Action work)
    {
        lock (gate)
        {
            if (!open)
                return;
            try
            {
                work();
            }
            catch (Exception error)
            {
                Failure = error;
            }
            if (Failure is null && engine.Answer == Answer.Unknown && engine.Counters.Conflicts < conflictLimit)
                return;
            open = false;
        }
        finished();
    }

    /// <summary>Only within <see cref="Use"/>.</summary>
    public void Run(long ticks, long conflicts = long.MaxValue) => engine.Run(ticks, Math.Min(conflicts, conflictLimit));
}
