using ActorSat.Csp.Posl;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Makes the workers of one SAT job on one node.</summary>
/// <param name="formula">The simplified formula.</param>
/// <param name="settings">The job's settings.</param>
/// <param name="presolved">The engine that simplified it, if in this process. Worker 0's first incarnation takes it over.</param>
/// <param name="specialists">Likewise.</param>
internal sealed class SatWorkerFactory(
    Formula formula, Configuration.Settings settings, WorkerEngine? presolved = null, SpecialistScheduler? specialists = null)
    : IDisposable
{
    private WorkerEngine? presolved = presolved;
    private IProblem? forLocalSearch;

    public Configuration.Settings Settings => settings;

    /// <summary>A worker that shares nothing still offers what the job's pool wants.</summary>
    public static ExportLimits ExportLimitsOf(Configuration.Settings settings) =>
        settings.Sharing.Enabled && settings.Workers != 1
            ? settings.Sharing.Export
            : new ExportLimits(settings.Sharing.Export.Size, settings.PoolGlue, 0);

    public Props Worker(Incarnation worker, Uplink uplink) => settings.RunsPosl(worker.Id)
        ? LocalSearch(worker, uplink)
        : SliceWorker.PropsOf(() => new CdclWorker(this, worker, uplink, worker == default ? specialists : null));

    public WorkerEngine NewEngine(Incarnation worker, bool logProof)
    {
        var engine = (worker == default ? Interlocked.Exchange(ref presolved, null) : null)
            ?? new WorkerEngine(formula, settings.ConfigurationOf(worker.Id, worker.Number).Options, logProof);
        engine.StartExporting(ExportLimitsOf(settings));
        return engine;
    }

    public void Dispose() => Interlocked.Exchange(ref presolved, null)?.Dispose();

    private Props LocalSearch(Incarnation worker, Uplink uplink)
    {
        // Nobody else would go on with the engine of presolve.
        if (worker == default)
            Dispose();
        var problem = forLocalSearch ??= BuiltInProblems.Cnf(formula);
        return SliceWorker.PropsOf(() => new PhaseWorker(problem, worker, uplink.Job, settings));
    }
}
