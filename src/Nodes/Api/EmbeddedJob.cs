using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;

namespace ActorSat.Nodes;

/// <summary>One job inside somebody else's program: it blocks none of their threads, and leaves nothing running.</summary>
internal sealed class EmbeddedJob(
    FormulaSnapshot snapshot, int[] assumptions, Configuration.Settings settings, ParallelSolverOptions options)
{
    // What a specialist has refuted, search may never.
    private const long ConflictsAfterSpecialist = 20_000;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly SolveMeter meter = new();
    private int[]? failed;

    public async Task<SatResult> RunAsync(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        // A timer cannot wait longer than about 49 days.
        if (settings.TimeLimit is { TotalMilliseconds: < uint.MaxValue - 1 } limit)
            stop.CancelAfter(limit);
        var job = Task.Factory.StartNew(
            () => Run(stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        string outcome = "failed";
        try
        {
            var result = await WatchAsync(job, progress).ConfigureAwait(false);
            bool cancelled = result.Answer == Answer.Unknown && cancellation.IsCancellationRequested;
            outcome = cancelled ? "cancelled" : result.Answer.ToString().ToLowerInvariant();
            return cancelled
                ? throw new OperationCanceledException(cancellation)
                : Translate(result, () => snapshot.ToModel(result.Model!), failed ?? assumptions, options);
        }
        catch (UserException error)
        {
            throw new IOException(error.Message, error.InnerException);
        }
        finally
        {
            // The job is still running if the caller's progress handler threw.
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAny(job).ConfigureAwait(false);
            meter.Finish(outcome);
        }
    }

    private async Task<JobResult> WatchAsync(Task<JobResult> job, IProgress<SolveProgress>? progress)
    {
        for (bool over = progress is null; !over;)
        {
            over = await Task.WhenAny(job, Task.Delay(ReportInterval)).ConfigureAwait(false) == job;
            progress!.Report(meter.Progress());
        }
        return await job.ConfigureAwait(false);
    }

    private JobResult Run(CancellationToken stop)
    {
        JobResult result;
        using (var host = new EmbeddedHost(settings, options, meter))
        {
            var job = new Job("library", new SatPayload(snapshot.Formula), settings);
            result = new JobRunner(job, host, host, stop) { Proof = options.Proof }.Run();
        }
        if (result.Answer == Answer.Unsatisfiable && assumptions.Distinct().Count() > 1)
            NarrowDown(result.Specialist is null ? long.MaxValue : ConflictsAfterSpecialist, stop);
        return result;
    }

    /// <summary>As unit clauses, assumptions let presolve, specialists and proofs work, but cannot be blamed.</summary>
    private void NarrowDown(long conflicts, CancellationToken stop)
    {
        using var solver = new ParallelSatSolver(settings, options);
        List<int> units = [];
        long clauses = snapshot.Formula.ClauseCount - assumptions.Length;
        foreach (var clause in snapshot.Formula)
        {
            if (clauses-- > 0)
                solver.AddClause(clause);
            else
                units.Add(clause[0]);
        }
        var outcome = solver.SolveWhile(() => !stop.IsCancellationRequested, [.. units], conflicts, 0, CancellationToken.None);
        if (outcome.Status == SatStatus.Satisfiable)
            throw new InvalidOperationException("A formula that was refuted has a model. This is a bug in ActorSat.");
        if (outcome.Status == SatStatus.Unsatisfiable && outcome.FailedAssumptions.ToHashSet() is var core)
            failed = [.. assumptions.Where((_, index) => core.Contains(units[index]))];
    }

    public static SatResult Translate(JobResult result, Func<SatModel> model, int[] assumptions, ParallelSolverOptions options)
    {
        if (result.Shortfall is { } shortfall)
            options.OnWarning?.Invoke($"no answer: {shortfall}");
        return result.Answer switch
        {
            Answer.Satisfiable => SatResult.Satisfiable(model()),
            Answer.Unsatisfiable => SatResult.Unsatisfiable(assumptions),
            _ => SatResult.Unknown,
        };
    }
}
