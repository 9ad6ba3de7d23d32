using System.Runtime.ExceptionServices;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>
/// The workers of an incremental solver. Their job starts with the first hard call, and lasts until this is disposed of. Whenever
/// no worker runs the caller's engine, as while they start, the calling thread does.
/// </summary>
internal sealed class IncrementalJob(string name, Configuration.Settings settings, IJobHost host, IJobObserver observer)
    : IHelpers
{
    // How long a cancellation or a limit may go unnoticed.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(5);

    private readonly CancellationTokenSource stop = new();
    private readonly Lock starting = new();
    private CallBoard board = null!;
    private Task<JobResult>? job;

    public long EasyTicks => settings.EasyTicks;

    /// <summary>Stops the host, if nobody else will, once the job has ended.</summary>
    public Action? Release { get; init; }

    /// <summary>What a call throws when the job has failed for a cause that the user can mend.</summary>
    public Func<UserException, Exception> Refusal { get; init; } = error => error;

    /// <summary>Other workers would make a simulated run differ from the next, so that has none.</summary>
    public static bool IsWanted(Configuration.Settings settings, IJobHost host) =>
        !IClock.Of(settings).Repeatable && (settings.WantedWorkers > 1 || host.OnCluster);

    public void Prepare(IncrementalEngine engine)
    {
        engine.StartExporting(SatWorkerFactory.ExportLimitsOf(settings with { Workers = null }));
        board = new CallBoard(engine);
    }

    public HelpersAnswer? Solve(HardCall call, Func<bool> goOn)
    {
        // With no worker here, its own engine is only to count the conflicts of a limit.
        bool searches = !(host.OnCluster && settings.NoOwnWorkers) || call.ConflictLimit < long.MaxValue;
        var loan = board.Loan;
        HelpersAnswer? answer = null;
        board.Open(call);
        try
        {
            var running = Start();
            while (answer is null && loan.Open && !running.IsFaulted && goOn())
            {
                bool alone = (searches || running.IsCompleted) && !loan.Borrowed;
                if (alone)
                    loan.Use(() => loan.Run(settings.Worker.SliceTicks));
                answer = board.Await(alone ? TimeSpan.Zero : Patience);
            }
        }
        finally
        {
            board.Close();
        }
        if ((loan.Failure ?? job?.Exception?.InnerException) is { } error)
            ExceptionDispatchInfo.Throw(error is UserException mendable ? Refusal(mendable) : error);
        return answer;
    }

    /// <summary>Stops the workers. Returns what they have done, unless none ever started.</summary>
    public JobResult? Finish()
    {
        lock (starting)
            stop.Cancel();
        // Actors that are still starting are waited for only if they have to be stopped.
        bool awaited = job is not null && (Release is not null || host.Actors.IsCompleted);
        return awaited && Task.WhenAny(job!).Result.IsCompletedSuccessfully ? job!.Result : null;
    }

    // The source is left alone, as a call on another thread may still read it.
    public void Dispose()
    {
        Finish();
        Release?.Invoke();
    }

    /// <summary>A job that has lost every worker has ended, and the next call gets a new one.</summary>
    private Task<JobResult> Start()
    {
        lock (starting)
        {
            if (job is { IsCompletedSuccessfully: false } || (job is not null && stop.IsCancellationRequested))
                return job;
            // A host starts its actors at the first use, which two threads must not share.
            _ = host.Actors;
            var runner = new JobRunner(new Job(name, new IncrementalPayload(board), settings), host, observer, stop.Token);
            return job = Task.Factory.StartNew(
                runner.Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }
}
