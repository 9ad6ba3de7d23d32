using ActorSat.Csp.Posl;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;

namespace ActorSat.Nodes.Searches;

/// <summary>What the POSL workers of one job in one process have in common.</summary>
internal sealed class PoslJob(SolverSet solvers)
{
    // A solver's present and best configurations, and what its costs are kept in.
    private const long LeastBytesForEachValue = 16;

    private SolverTurns? headStart;

    public SolverSet Solvers => solvers;

    public BinaryEncoding Encoding { get; } = new(solvers.Problem);

    /// <summary>A lower bound for the whole set, which any one process may come to run.</summary>
    public long LeastBytes => LeastBytesForEachValue * solvers.Problem.Size * solvers.Count;

    /// <summary>
    /// Has all solvers take turns on the calling thread, so that an easy problem does not wait for the actors to start.
    /// Returns a result at a solution or a limit. Otherwise worker 0 goes on with the solvers that it is dealt.
    /// </summary>
    public JobResult? SearchWhile(Func<bool> goOn, Configuration.Settings settings, int workers, CancellationToken limit)
    {
        var turns = new SolverTurns(solvers, 0, settings.Seed, settings);
        turns.TakeAll(start: 0);
        while (!turns.Idle && !limit.IsCancellationRequested && goOn())
            turns.Run(settings.Worker.SliceTicks);
        var unsolved = new JobResult(Answer.Unknown)
        {
            SpanTicks = turns.Ticks,
            Workers = [WorkerRecord.OfLoneSearch(turns.Figures(default))],
        };
        if (turns.Solved && Verify(Encoding.ToModel(turns.Leader!.Best()!)) is { } model)
            return unsolved with { Answer = Answer.Satisfiable, Model = model, Winner = 0 };
        if (limit.IsCancellationRequested)
            return unsolved;
        // Solvers that move to other workers start over, and would miss what those that stay have sent them already.
        headStart = !turns.Solved && (workers == 1 || !solvers.HasConnections) ? turns : null;
        return null;
    }

    public SolverTurns TurnsFor(Ticket worker, Configuration.Settings settings) =>
        (worker == default ? Interlocked.Exchange(ref headStart, null) : null)
            ?? new SolverTurns(solvers, worker.Id, settings.Seed, settings);

    public WorkerFactory Workers(Configuration.Settings settings) =>
        (ticket, uplink) => SliceWorker.Equip(Recipe.Of(() => new PoslWorker(this, ticket, uplink.Job, settings)));

    public Job ToJob(Configuration.Settings settings, int workers) => new()
    {
        Settings = settings,
        Workers = workers,
        Factory = Workers(settings),
        Foreman = new PoslForeman(solvers.Count),
        Verify = Verify,
        Memory = new MemoryGauge(settings.MemoryLimitBytes),
    };

    private bool[]? Verify(bool[] model) => Encoding.ToCheckedSolution(model) is null ? null : model;
}
