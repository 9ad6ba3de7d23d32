using System.Diagnostics;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Specialists;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Lets the specialists take turns with one engine, and stops the job if they find the answer. Their thread only keeps
/// their place: it runs while the engine's thread waits in <see cref="OfferTurn"/>, so they need no core of their own.
/// </summary>
internal sealed class Consultation(
    Formula formula, Configuration.Settings settings, MemoryGauge memory, Action<string> warn, CancellationToken cancellation)
    : IDisposable
{
    // The worker must get to its mail.
    private const double LongestTurnSeconds = 0.01;
    private const long BytesPerLiteral = 100;

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly Allowance allowance = new(settings.WantedWorkers);
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly object baton = new();
    private Thread? thread;
    private bool theirTurn, closed = !Panel.Accepts(formula, settings.Specialists);
    private Pace pace;
    private long foreseenTicks = Panel.ReadingTicks(formula), engineTicks, theirTicks;
    private double turnStart, chargedUntil;
    private Finding? finding;

    /// <summary>Cancelled by the caller, or when the specialists have the answer.</summary>
    public CancellationToken Token => stop.Token;

    // A repeatable run cannot let the wall clock decide when they work.
    private double Now =>
        settings.Clock.Enabled ? (engineTicks + theirTicks) * Allowance.TickSeconds : watch.Elapsed.TotalSeconds;

    private bool Due => !closed && !stop.IsCancellationRequested && allowance.Covers(pace, foreseenTicks, Now);

    private bool ShortOfMemory => settings.MemoryLimitBytes is not null
        && memory.RoomFor(1 + (thread is null ? BytesPerLiteral * formula.LiteralCount : 0)) == 0;

    /// <summary>To be called between an engine's slices, with its ticks. Blocks while the specialists work.</summary>
    public void OfferTurn(long ticks)
    {
        lock (baton)
        {
            if (closed)
                return;
            engineTicks = ticks;
            if (!Due)
                return;
            closed = ShortOfMemory;
            (theirTurn, turnStart, chargedUntil) = (!closed, Now, Now);
            if (theirTurn && thread is null)
                (thread = new Thread(Work) { IsBackground = true, Name = "specialists" }).Start();
            Monitor.PulseAll(baton);
            while (theirTurn)
                Monitor.Wait(baton);
        }
    }

    /// <summary>The job's result, with the specialists' answer if they have one.</summary>
    public JobResult Conclude(JobResult result)
    {
        lock (baton)
        {
            // A checked model outweighs any refutation.
            if (finding is null || (finding.Model is null && result.Model is not null))
                return result with { SpecialistSeconds = allowance.Spent };
            // How far the workers had got when they were stopped would not repeat.
            if (settings.Clock.Enabled)
                result = new JobResult(finding.Answer) { SpanTicks = engineTicks + theirTicks };
            return result with
            {
                Answer = finding.Answer,
                Model = finding.Model,
                Specialist = finding.Specialist,
                SpecialistSeconds = allowance.Spent,
                Winner = null,
                Shortfall = null,
            };
        }
    }

    public void Dispose()
    {
        lock (baton)
        {
            closed = true;
            Monitor.PulseAll(baton);
        }
        thread?.Join();
        stop.Dispose();
    }

    private void Work()
    {
        var found = TryConsult();
        lock (baton)
        {
            Charge();
            finding = found;
            if (found is not null)
                stop.Cancel();
            (closed, theirTurn) = (true, false);
            Monitor.PulseAll(baton);
        }
    }

    /// <summary>The job can do without them, whatever goes wrong.</summary>
    private Finding? TryConsult()
    {
        try
        {
            return Panel.Consult(formula, settings.Specialists, Permit);
        }
        catch (Exception error)
        {
            warn($"the specialists failed, and the search goes on without them: {error.Message}");
            return null;
        }
    }

    private bool Permit(Pace nextPace, long nextTicks)
    {
        lock (baton)
        {
            Charge();
            (pace, foreseenTicks) = (nextPace, nextTicks);
            if (Due && Now - turnStart < LongestTurnSeconds)
                return true;
            theirTurn = false;
            Monitor.PulseAll(baton);
            while (!theirTurn && !closed)
                Monitor.Wait(baton);
            return !closed;
        }
    }

    private void Charge()
    {
        if (!theirTurn)
            return;
        theirTicks += Meter.SliceTicks;
        double now = Now;
        allowance.Charge(pace, now - chargedUntil);
        chargedUntil = now;
    }
}
