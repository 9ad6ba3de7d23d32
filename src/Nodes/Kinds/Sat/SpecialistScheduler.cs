using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Specialists;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Runs the specialists a slice at a time, as far as their <see cref="TimeBudget"/> allows. They are a coroutine: their
/// thread only keeps their place, and runs while the caller is in <see cref="OfferTurn"/>, so they need no core of their own.
/// </summary>
internal sealed class SpecialistScheduler(
    Formula formula, Configuration.Settings settings, MemoryGauge memory, IJobObserver observer, ProofOutput? proof = null)
    : IDisposable
{
    // The worker must get to its mail.
    private const double LongestTurnSeconds = 0.01;
    private const long BytesPerLiteral = 100;

    // A decision diagram is as deep as its constraint is long.
    private const int StackBytes = 64 << 20;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly TimeBudget budget = new(settings.WantedWorkers);
    private readonly Func<double>? stopwatch = IClock.Of(settings).StartStopwatch();
    private readonly object gate = new();
    private Thread? thread;
    private bool theirTurn, closed = !SpecialistRunner.Accepts(formula, settings.Specialists);
    private Pace pace;
    private long foreseenTicks = SpecialistRunner.ReadingTicks(formula), engineTicks;
    private double turnStart, chargedUntil;

    public long Ticks { get; private set; }

    public Finding? Finding { get; private set; }

    /// <summary>The time that they have taken: simulated time on the simulated clock.</summary>
    public double Seconds => budget.Spent;

    private double Now => stopwatch?.Invoke() ?? (engineTicks + Ticks) * TimeBudget.TickSeconds;

    private bool Due => !closed && budget.Covers(pace, foreseenTicks, Now);

    private bool ShortOfMemory => settings.MemoryLimitBytes is not null
        && memory.RoomFor(1 + (thread is null ? BytesPerLiteral * formula.LiteralCount : 0)) == 0;

    /// <summary>To be called between an engine's slices, with its ticks. Returns their answer, once they have one.</summary>
    public Finding? OfferTurn(long ticks)
    {
        lock (gate)
        {
            engineTicks = ticks;
            closed |= proof is { HoldsTooMuch: true };
            if (closed && Finding is null)
                proof?.Settle();
            if (!Due)
                return Finding;
            closed = ShortOfMemory;
            (theirTurn, turnStart, chargedUntil) = (!closed, Now, Now);
            if (theirTurn && thread is null)
                (thread = new Thread(Work, StackBytes) { IsBackground = true, Name = "specialists" }).Start();
            Monitor.PulseAll(gate);
            while (theirTurn)
                Monitor.Wait(gate);
            return Finding;
        }
    }

    /// <summary>Where no worker offers them turns. Blocks until they have an answer, have given up, or the job is over.</summary>
    public WorkerResult? RunAlone(Task job)
    {
        while (!closed && !job.IsCompleted)
        {
            long before = Ticks;
            if (OfferTurn(0) is null && Ticks == before)
                Task.WaitAny([job], Pause);
        }
        var nobody = new WorkerStatistics(new Incarnation(-1, 0), "", new Counters());
        return Finding is null ? null : new WorkerResult(nobody, Finding.Answer, Finding.Model, Finding.Specialist);
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            Monitor.PulseAll(gate);
        }
        thread?.Join();
    }

    private void Work()
    {
        Finding? found = null;
        try
        {
            found = SpecialistRunner.Run(formula, settings.Specialists, Permit, prove: proof is not null);
        }
        catch (Exception error)
        {
            observer.Warn($"the specialists failed, and the search goes on without them: {error.Message}");
        }
        lock (gate)
        {
            Charge();
            (Finding, closed, theirTurn) = (found, true, false);
            Monitor.PulseAll(gate);
        }
    }

    private bool Permit(Pace nextPace, long nextTicks)
    {
        lock (gate)
        {
            Charge();
            (pace, foreseenTicks) = (nextPace, nextTicks);
            if (Due && Now - turnStart < LongestTurnSeconds)
                return true;
            theirTurn = false;
            Monitor.PulseAll(gate);
            while (!theirTurn && !closed)
                Monitor.Wait(gate);
            return !closed;
        }
    }

    private void Charge()
    {
        if (!theirTurn)
            return;
        Ticks += Meter.SliceTicks;
        double now = Now;
        budget.Charge(pace, now - chargedUntil);
        chargedUntil = now;
    }
}
