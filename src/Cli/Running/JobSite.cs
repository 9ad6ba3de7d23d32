using ActorSat.Cli.Printing;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;

namespace ActorSat.Cli.Running;

/// <summary>
/// Where a job runs: its actor system, and a cluster and a fault plan if it has them. These are in methods of their own, so
/// that a run without them loads none of their assemblies.
/// </summary>
internal sealed class JobSite(Settings settings, Action<string> comment) : IDisposable
{
    private ClusterClient? client;

    public IJobHost Host { get; private set; } = new LocalHost(settings);

    public FaultDirector? Faults { get; private set; }

    /// <summary>What a job on a cluster lacks while it has no workers.</summary>
    public string WaitingFor { get; private set; } = "";

    /// <summary>Comes before the input is read, so that mistakes show at once and nodes are found meanwhile.</summary>
    public void Open(string? faultsPath)
    {
        if (settings.Cluster is { Networked: true } || faultsPath is not null)
            Connect(faultsPath);
    }

    public void Dispose()
    {
        Faults?.Dispose();
        client?.Dispose();
    }

    private void Connect(string? faultsPath)
    {
        if (settings.Clock.Enabled)
            throw new UserException("--deterministic runs on simulated time, so it cannot go with --listen, --join or --faults");
        ClusterHost.StopThreadsSpinning();
        if (faultsPath is not null)
            Faults = new FaultDirector(FaultPlanReader.Read(faultsPath), settings.Seed, comment, Messages.Warning);
        var cluster = SettingsReader.ClusterOf(settings);
        cluster = Faults?.Arrange(cluster) ?? cluster;
        if (!cluster.Networked)
            return;
        Host = client = new ClusterClient(settings, cluster, Messages.Warning);
        if (cluster.Listen is not null)
            comment($"listening on {client.Connections.Self}");
        WaitingFor = cluster.Listen is null
            ? $"no node through {string.Join(", ", cluster.Join)} has answered with a core to spare"
            : $"start a node with --join {client.Connections.Self}";
        Faults?.Attach(cluster, client.Connections);
    }
}
