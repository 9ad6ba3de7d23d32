using ActorSat.Csp.Posl;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Searches;

/// <summary>What the POSL workers of one job in one process have in common.</summary>
internal sealed class PoslJob(SolverSet solvers)
{
    private SolverTurns? headStart;

    public SolverSet Solvers => solvers;

    public BinaryEncoding Encoding { get; } = new(solvers.Problem);

    /// <summary>
    /// Has all solvers take turns on the calling thread, so that an easy problem does not wait for the actors to start.
    /// Returns a result if one of them finds a solution. Otherwise worker 0 goes on with those that it is dealt.
    /// </summary>
    public JobResult? SearchWhile(Func<bool> goOn, Configuration.Settings settings, int workers)
    {
        var turns = new SolverTurns(solvers, 0, settings.Seed, settings);
        turns.TakeAll(start: 0);
        while (!turns.Idle && goOn())
            turns.Run(settings.Worker.SliceTicks);
        if (turns.Solved && Verify(Encoding.ToModel(turns.Leader!.Best()!)) is { } model)
        {
            var record = new WorkerRecord(0, JobSupervisor.LocalNode, 0, null, [turns.Figures(default)]);
            return new JobResult(Answer.Satisfiable) { Model = model, Winner = 0, SpanTicks = turns.Ticks, Workers = [record] };
        }
        // Solvers that move to other workers start over, and would miss what those that stay have sent them already.
        headStart = !turns.Solved && (workers == 1 || !solvers.HasConnections) ? turns : null;
        return null;
    }

    public SolverTurns TurnsFor(Ticket worker, Configuration.Settings settings) =>
        (worker == default ? Interlocked.Exchange(ref headStart, null) : null)
            ?? new SolverTurns(solvers, worker.Id, settings.Seed, settings);

    public WorkerFactory Workers(Configuration.Settings settings) =>
        (ticket, uplink) => SliceWorker.Equip(Props.Create(() => new PoslWorker(this, ticket, uplink.Job, settings)));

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
