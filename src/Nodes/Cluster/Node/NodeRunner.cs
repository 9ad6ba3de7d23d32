using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Node;

/// <summary>How a node is doing.</summary>
/// <param name="Status">As other processes get it.</param>
/// <param name="Ready">Whether it is a member of a cluster that it was told to join.</param>
/// <param name="View">Of that cluster.</param>
/// <param name="Table">The submitted jobs.</param>
internal sealed record NodeHealth(ProcessStatus Status, bool Ready, ClusterView View, JobTable Table);

/// <summary>A node: one actor system for its jobs, and a new one for its membership each time that it has to rejoin.</summary>
internal sealed class NodeRunner : IDisposable
{
    // Long enough for a slow link to deliver the last clauses, and within the ten seconds that Docker allows.
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan GossipTime = TimeSpan.FromMilliseconds(150), ShutdownPatience = TimeSpan.FromSeconds(10);

    private readonly Configuration.Settings settings;
    private readonly NodeOptions node;
    private readonly JobStore store;
    private readonly ActorSystem jobs;
    private readonly IActorRef router;
    private readonly ulong instance = PacketSender.NewId();
    private readonly TaskCompletionSource over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ActorSystem? membership;

    public NodeRunner(Configuration.Settings settings, NodeOptions node)
    {
        (this.settings, store) = (settings, new JobStore(node));
        var parts = new ProofStore(node.Cluster.DataPath is { } data ? Path.Join(data, "proofs") : null, node.Cluster.ProofBytes);
        Connections = new ConnectionManager(node.Cluster, node.Warn);
        jobs = ClusterHost.Start(settings, Connections);
        var keeper = ProofKeeper.PropsOf(parts, new PacketSender(jobs, Connections), node.Cluster.SilenceLimit, node.Warn);
        this.node = node with { Proofs = new KeptProofs(parts, jobs.ActorOf(keeper)) };
        var holder = new Holder { Address = $"{Connections.Self}", Instance = instance };
        router = jobs.ActorOf(
            PropsFactory.Of(() => new NodeRouter(Connections, this.node, holder, store, over)), PacketSender.RouterName);
    }

    public ConnectionManager Connections { get; }

    /// <summary>Blocks until the node has been told to leave, and has left.</summary>
    public void Run(CancellationToken leave)
    {
        node.Say($"listening on {Connections.Self} with {node.Cores} {(node.Cores == 1 ? "worker" : "workers")}");
        try
        {
            while (true)
            {
                (membership, var removed) = MembershipHost.Start(settings, Connections, node.Cores, instance, router);
                Task.WaitAny([removed, over.Task], leave);
                if (over.Task.IsCompleted)
                    break;
                node.Say("rejoining the cluster");
                Task.WaitAny([membership.Terminate()], ShutdownPatience);
            }
            over.Task.GetAwaiter().GetResult();
            throw new UserException("the node has failed");
        }
        catch (OperationCanceledException)
        {
            router.Tell(Finish.Instance);
            Task.WaitAny([over.Task], LeavePatience);
            Thread.Sleep(GossipTime);
            node.Say("left the cluster");
        }
    }

    public Task<NodeHealth> HealthAsync(TimeSpan patience) => router.Ask<NodeHealth>(NodeRouter.HealthQuery, patience);

    /// <summary>Unless the node has left, others see this as its death.</summary>
    public void Dispose()
    {
        Connections.Dispose();
        Task.WaitAll([jobs.Terminate(), membership?.Terminate() ?? Task.CompletedTask], ShutdownPatience);
        store.Dispose();
        node.Proofs.Store.Dispose();
    }
}
