using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>The host of a job on a cluster. It looks for nodes from the start, while the problem is being read.</summary>
internal sealed class ClusterClient : IJobHost, IDisposable
{
    private readonly ClusterSettings cluster;
    private readonly Action<string> warn;
    private readonly long started = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
    private readonly ulong id = PacketSender.NewId();
    private ClusterProofSite? proofs;

    public ClusterClient(Configuration.Settings settings, ClusterSettings cluster, Action<string> warn)
    {
        (this.cluster, this.warn, Connections) = (cluster, warn, new ConnectionManager(cluster, warn));
        Actors = Task.Factory.StartNew(
            () => Start(settings), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public ConnectionManager Connections { get; }

    public Task<ActorSystem> Actors { get; }

    public bool OnCluster => true;

    public Props LinkManager(Job job, Uplink uplink)
    {
        var context =
            new LinkContext(job, uplink, cluster, new JobOffer { Job = id, Started = started }, warn) { Proofs = proofs };
        return PropsFactory.Of(() => new LinkManager(new PacketSender(Actors.Result, Connections), context));
    }

    public ProofSite OpenProofs(string? folder)
    {
        var (store, system) = (new ProofStore(folder), Actors.GetAwaiter().GetResult());
        var packets = new PacketSender(system, Connections);
        var keeper = system.ActorOf(ProofKeeper.PropsOf(store, packets, cluster.SilenceLimit, warn));
        packets.Route(Router.KeeperOf(id), keeper);
        var collector = new PartCollector(system, packets, cluster.SilenceLimit, id);
        return proofs = new ClusterProofSite(new KeptProofs(store, keeper), id, collector, cluster.SilenceLimit, members: null);
    }

    public void Dispose() => Connections.Dispose();

    private ActorSystem Start(Configuration.Settings settings)
    {
        var system = ClusterHost.Start(settings, Connections);
        system.ActorOf(ClientRouter.PropsOf(Connections, cluster, warn), PacketSender.RouterName);
        return system;
    }
}
