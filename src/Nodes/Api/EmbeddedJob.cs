using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;
using Akka.Actor;

namespace ActorSat.Nodes;

/// <summary>One job inside somebody else's program: it blocks none of their threads, and leaves nothing running.</summary>
internal sealed class EmbeddedJob(
    FormulaSnapshot snapshot, int[] assumptions, Configuration.Settings settings, ParallelSolverOptions options)
    : IJobHost, IJobObserver
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly SolveMeter meter = new();
    private Task<ActorSystem>? ownSystem;
    private ClusterClient? client;

    public Task<ActorSystem> Actors => field ??= StartActorsAsync();

    public bool OnCluster => client is not null;

    public Props LinkManager(Job job, Uplink uplink) => options.ActorSystem is null
        ? client!.LinkManager(job, uplink)
        : ActorProxy.For(ownSystem!.Result, client!.LinkManager(job, uplink));

    public ProofSite OpenProofs(string? folder) => client!.OpenProofs(folder);

    public void Warn(string warning) => options.OnWarning?.Invoke(warning);

    public void Waiting() => Warn("waiting for workers: no node has answered with a core to spare");

    public void Heard(WorkerStatistics statistics) => meter.Note(statistics);

    public void RosterChanged(IActorRef supervisor, Roster roster) => meter.NoteWorkers(roster.Peers.Count);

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
                : Translate(result, () => snapshot.ToModel(result.Model!), assumptions, options);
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
        using var cluster = client = settings.Cluster is { Networked: true } network ? new(settings, network, Warn) : null;
        ownSystem = client?.Actors;
        try
        {
            var job = new Job("library", new SatPayload(snapshot.Formula), settings);
            return new JobRunner(job, this, this, stop) { Proof = options.Proof }.Run();
        }
        finally
        {
            // The answer may have come while the system was still starting.
            if (ownSystem is not null && Task.WhenAny(ownSystem).Result.IsCompletedSuccessfully)
                ownSystem.Result.Terminate().GetAwaiter().GetResult();
        }
    }

    private async Task<ActorSystem> StartActorsAsync()
    {
        if (options.ActorSystem is not { } borrowed)
            return await (ownSystem ??= ActorHost.StartAsync(settings)).ConfigureAwait(false);
        // Beside a borrowed system, one of its own is only for the network.
        if (ownSystem is not null)
            await ownSystem.ConfigureAwait(false);
        return ActorHost.Equip(borrowed);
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
