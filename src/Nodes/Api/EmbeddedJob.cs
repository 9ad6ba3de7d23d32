using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Jobs;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;
using Akka.Actor;

namespace ActorSat.Nodes;

/// <summary>One job inside somebody else's program: it blocks none of their threads, and leaves nothing running.</summary>
internal sealed class EmbeddedJob(
    FormulaSnapshot snapshot, int[] assumptions, Configuration.Settings settings, ParallelSolverOptions options)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly SolveMeter meter = new();
    private readonly Action<string> warn = options.OnWarning ?? (_ => { });
    private Task<ActorSystem>? ownSystem;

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
            return cancelled ? throw new OperationCanceledException(cancellation) : Translate(result);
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
        using var client = settings.Cluster is { Networked: true } cluster ? new ClusterClient(settings, cluster, warn) : null;
        ownSystem = client?.System;
        try
        {
            return new JobRunner(snapshot.Formula, settings, System)
            {
                Warn = warn,
                Recruiter = client is null ? null : (reduced, uplink) => Lodge(client.Recruiter("library", reduced, uplink)),
                Waiting = () => warn("waiting for workers: no node has answered with a core to spare"),
                Staffed = (_, roster) => meter.NoteWorkers(roster.Peers.Count),
                Heard = meter.Note,
            }.Run(stop);
        }
        finally
        {
            // The answer may have come while the system was still starting.
            if (ownSystem is not null && Task.WhenAny(ownSystem).Result.IsCompletedSuccessfully)
                ownSystem.Result.Terminate().GetAwaiter().GetResult();
        }
    }

    private async Task<ActorSystem> System()
    {
        if (options.ActorSystem is not { } borrowed)
            return await (ownSystem ??= ActorHost.StartAsync(settings)).ConfigureAwait(false);
        // Beside a borrowed system, one of its own is only for the network.
        if (ownSystem is not null)
            await ownSystem.ConfigureAwait(false);
        return ActorHost.Equip(borrowed);
    }

    private Props Lodge(Props recruiter) => options.ActorSystem is null ? recruiter : Liaison.For(ownSystem!.Result, recruiter);

    private SatResult Translate(JobResult result)
    {
        if (result.Shortfall is { } shortfall)
            warn($"no answer: {shortfall}");
        return result.Answer switch
        {
            Answer.Satisfiable => SatResult.Satisfiable(snapshot.ToModel(result.Model!)),
            Answer.Unsatisfiable => SatResult.Unsatisfiable(assumptions),
            _ => SatResult.Unknown,
        };
    }
}
