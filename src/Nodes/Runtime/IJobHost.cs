using ActorSat.Nodes.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Where a job runs: an actor system, and perhaps a cluster.</summary>
internal interface IJobHost
{
    /// <summary>The first use may start it.</summary>
    Task<ActorSystem> Actors { get; }

    bool OnCluster => false;

    /// <summary>Whether this process may spend its time on the job even though the job has no worker of its own here.</summary>
    bool LendsTime => false;

    /// <summary>On a cluster, once <see cref="Actors"/> has started: the actor that brings in other processes' workers.</summary>
    Props LinkManager(Job job, Uplink uplink) => Props.Empty;

    /// <summary>Comes before <see cref="LinkManager"/>, for a job that keeps its proof in parts.</summary>
    /// <param name="folder">For those of this process, if they are to outlive it and the host has no place of its own.</param>
    ProofSite OpenProofs(string? folder) => new(new ProofStore(folder), 0);
}

/// <summary>This process alone.</summary>
internal sealed class LocalHost(Configuration.Settings settings) : IJobHost
{
    private Task<ActorSystem>? started;

    public Task<ActorSystem> Actors { get => field ??= started = ActorHost.StartAsync(settings); init; }

    /// <summary>Ends the system that it has started, for a process that goes on.</summary>
    public void Stop() => ActorHost.Stop(started);
}
