using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Searches;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>Where a worker sends its reports, and its proof if one is wanted.</summary>
internal sealed record Uplink(IActorRef Job, IActorRef? ProofWriter);

/// <summary>All that supervisors know of a kind of worker: how to start one.</summary>
internal delegate Props WorkerFactory(Ticket ticket, Uplink uplink);

/// <summary>What the workers of one SAT job on one node have in common.</summary>
/// <param name="formula">The simplified formula.</param>
/// <param name="settings">The job's settings.</param>
/// <param name="prepared">The engine that simplified it, if in this process. Worker 0's first life goes on with it.</param>
internal sealed class WorkerSetup(Formula formula, Configuration.Settings settings, Engine? prepared) : IDisposable
{
    private Engine? prepared = prepared;
    private PhaseWorker.Setup? localSearch;

    public Configuration.Settings Settings => settings;

    /// <summary>A worker that shares nothing still offers what the job's bank wants.</summary>
    public static ExportLimits ExportLimitsOf(Configuration.Settings settings) =>
        settings.Sharing.Enabled && settings.Workers != 1
            ? settings.Sharing.Export
            : new ExportLimits(settings.Sharing.Export.Size, settings.BankGlue, 0);

    public Props Worker(Ticket ticket, Uplink uplink) => SliceWorker.Equip(
        settings.RunsPosl(ticket.Id) ? LocalSearch(ticket, uplink) : Recipe.Of(() => new WorkerActor(this, ticket, uplink)));

    public Engine NewEngine(Ticket ticket, NamedConfiguration configuration, bool logProof)
    {
        var engine = (ticket == default ? Interlocked.Exchange(ref prepared, null) : null)
            ?? Engine.Worker(formula, configuration.Options, logProof);
        engine.StartExporting(ExportLimitsOf(settings));
        return engine;
    }

    public void Dispose() => Interlocked.Exchange(ref prepared, null)?.Dispose();

    private Props LocalSearch(Ticket ticket, Uplink uplink)
    {
        // Nobody else would go on with the prepared engine.
        if (ticket == default)
            Dispose();
        var shared = localSearch ??= new PhaseWorker.Setup(formula);
        return Recipe.Of(() => new PhaseWorker(shared, ticket, uplink.Job, settings));
    }
}
