using System.Runtime.ExceptionServices;

namespace ActorSat.Lab.Benchmarking;

/// <summary>Runs what a plan's CSV still lacks: instance by instance, every seed and solver in turn.</summary>
internal sealed class Benchmark
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly BenchPlan plan;
    private readonly RunLog log;
    private readonly TextWriter progress;
    private readonly Action<double> advanced;
    private readonly string scratch;
    private readonly Queue<(StagedInstance Staged, SolverCommand Solver, int Seed)> pending = [];
    private Exception? failure;
    private long finished;
    private bool closed;

    private Benchmark(BenchPlan plan, RunLog log, TextWriter progress, Action<double> advanced, string scratch) =>
        (this.plan, this.log, this.progress, this.advanced, this.scratch) = (plan, log, progress, advanced, scratch);

    /// <summary>The plan's runs, old and new. After a cancellation these are the finished ones.</summary>
    /// <remarks><paramref name="advanced"/> is told what share of the runs is done, from 0 to 1.</remarks>
    public static IReadOnlyList<RunRecord> Run(
        BenchPlan plan, string csv, TextWriter progress, Action<double> advanced, CancellationToken cancellation)
    {
        plan.Validate();
        var shares = CoreShare.Divide(plan.Jobs);
        using var log = RunLog.Open(csv, plan);
        return Scratch.Within(
            "actorsat-bench-", scratch => new Benchmark(plan, log, progress, advanced, scratch).Run(shares, cancellation));
    }

    private List<RunRecord> Run(CoreShare[] shares, CancellationToken cancellation)
    {
        Enqueue();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        var jobs = Task.WhenAll(shares.Select(share => Task.Factory.StartNew(
            () => Work(share, stop, token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        jobs.WaitAsync(token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        // Children die at once, but unpacking or checking cannot be stopped, and is left behind.
        jobs.Wait(Grace, CancellationToken.None);
        lock (gate)
        {
            closed = true;
            if (failure is not null)
                ExceptionDispatchInfo.Throw(failure);
            return RunsOfPlan();
        }
    }

    private List<RunRecord> RunsOfPlan() =>
    [
        .. plan.Instances.SelectMany(log.RunsOn)
            .Where(run => run.Seed < plan.Seeds && plan.Solvers.Any(solver => solver.Name == run.Solver)),
    ];

    private void Enqueue()
    {
        foreach (var instance in plan.Instances)
        {
            var done = log.RunsOn(instance).Select(run => (run.Solver, run.Seed)).ToHashSet();
            var missing = Enumerable.Range(0, plan.Seeds).SelectMany(_ => plan.Solvers, (seed, solver) => (solver, seed))
                .Where(run => !done.Contains((run.solver.Name, run.seed))).ToList();
            var staged = new StagedInstance(instance, scratch, missing.Count);
            missing.ForEach(run => pending.Enqueue((staged, run.solver, run.seed)));
        }
        finished = plan.RunCount - pending.Count;
        advanced((double)finished / plan.RunCount);
        if (finished > 0)
            progress.WriteLine($"resuming: {finished} of {plan.RunCount} runs are done");
        if (RunsOfPlan().Find(run => run.Jobs != plan.Jobs) is { } other)
            progress.WriteLine($"warning: earlier runs had --jobs {other.Jobs}, so their times may not compare");
    }

    private void Work(CoreShare share, CancellationTokenSource stop, CancellationToken token)
    {
        try
        {
            share.PinCurrentThread();
            while (!token.IsCancellationRequested && Next() is var (staged, solver, seed))
            {
                Store(staged.Instance, Trial.Run(plan, staged, solver, seed, scratch, token));
                staged.Release();
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                // After a stop, errors are only its echo.
                if (token.IsCancellationRequested)
                    return;
                failure = error;
                stop.Cancel();
            }
        }
    }

    private (StagedInstance, SolverCommand, int)? Next()
    {
        lock (gate)
            return pending.TryDequeue(out var run) ? run : null;
    }

    private void Store(Instance instance, RunRecord run)
    {
        lock (gate)
        {
            if (closed)
                return;
            var judged = log.Add(instance, run);
            progress.WriteLine($"[{++finished}/{plan.RunCount}] {BenchSummary.Describe(judged[0])}");
            advanced((double)finished / plan.RunCount);
            foreach (var earlier in judged.Skip(1))
                progress.WriteLine($"corrected: {BenchSummary.Describe(earlier)}");
        }
    }
}
