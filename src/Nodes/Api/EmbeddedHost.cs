using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes;

/// <summary>Where jobs run inside somebody else's program, and who hears of them. Once disposed of, nothing runs on.</summary>
internal sealed class EmbeddedHost : IJobHost, IJobObserver, IDisposable
{
    private readonly Configuration.Settings settings;
    private readonly ParallelSolverOptions options;
    private readonly SolveMeter meter;
    private readonly ClusterClient? client;
    private Task<ActorSystem>? ownSystem;

    public EmbeddedHost(Configuration.Settings settings, ParallelSolverOptions options, SolveMeter meter)
    {
        (this.settings, this.options, this.meter) = (settings, options, meter);
        client = settings.Cluster is { Networked: true } network ? new(settings, network, Warn) : null;
        ownSystem = client?.Actors;
    }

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

    public void Dispose()
    {
        ActorHost.Stop(ownSystem);
        client?.Dispose();
        meter.Close();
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
}
