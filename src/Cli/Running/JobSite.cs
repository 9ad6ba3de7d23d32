using ActorSat.Cli.Printing;
using ActorSat.Nodes;
using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;
using Settings = ActorSat.Nodes.Configuration.Settings;

namespace ActorSat.Cli.Running;

/// <summary>
/// Where a job runs: its actor system, and a cluster and a fault plan if it has them. These are in methods of their own, so
/// that a run without them loads none of their assemblies.
/// </summary>
internal sealed class JobSite(Settings settings, Action<string> comment) : IDisposable
{
    private FaultDirector? faults;
    private ClusterClient? client;
    private Task<ActorSystem>? system;
    private string waitingFor = "";

    public bool OnCluster => client is not null;

    /// <summary>The job's settings as its workers use them.</summary>
    public Settings ForWorkers => OnCluster ? ClusterSettings.ForWorkers(settings) : settings;

    /// <summary>Comes before the input is read, so that mistakes show at once and nodes are found meanwhile.</summary>
    public void Open(string? faultsPath)
    {
        if (settings.Cluster is { Networked: true } || faultsPath is not null)
            Connect(faultsPath);
    }

    /// <summary>The first call starts it.</summary>
    public Task<ActorSystem> System() => system ??= client?.System ?? ActorHost.StartAsync(settings);

    /// <summary>How many workers to start in this process.</summary>
    public int OwnWorkers(int byDefault) => OnCluster && settings.NoOwnWorkers ? 0 : settings.Workers ?? byDefault;

    /// <summary>Says where the work goes, as in "2 workers here and to the cluster".</summary>
    public string Describe(int workers) =>
        $"{workers} {(workers == 1 ? "worker" : "workers")}{(OnCluster ? " here and to the cluster" : "")}";

    /// <summary>Only on a cluster.</summary>
    public Props Recruiter(string name, Cargo cargo, Uplink uplink) => client!.Recruiter(name, cargo, uplink);

    public void Staffed(IActorRef job, Roster roster) => faults?.Staffed(job, roster);

    public void Waiting() => Messages.Notice($"waiting for workers: {waitingFor}");

    public void Dispose()
    {
        faults?.Dispose();
        client?.Dispose();
    }

    private void Connect(string? faultsPath)
    {
        if (settings.Clock.Enabled)
            throw new UserException("--deterministic runs on simulated time, so it cannot go with --listen, --join or --faults");
        ClusterHost.StopThreadsSpinning();
        if (faultsPath is not null)
            faults = new FaultDirector(FaultPlanReader.Read(faultsPath), settings.Seed, comment, Messages.Warning);
        var cluster = SettingsReader.ClusterOf(settings);
        cluster = faults?.Arrange(cluster) ?? cluster;
        if (!cluster.Networked)
            return;
        client = new ClusterClient(settings, cluster, Messages.Warning);
        if (cluster.Listen is not null)
            comment($"listening on {client.Switchboard.Self}");
        waitingFor = cluster.Listen is null
            ? $"no node through {string.Join(", ", cluster.Join)} has answered with a core to spare"
            : $"start a node with --join {client.Switchboard.Self}";
        faults?.Attach(cluster, client.Switchboard);
    }
}
