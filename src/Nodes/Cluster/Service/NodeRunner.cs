using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <param name="Cluster">Where it listens and whom it joins.</param>
/// <param name="Cores">How many workers it runs for all jobs together.</param>
/// <param name="Memory">Its own limit; a job's applies to the job's process.</param>
/// <param name="Say">Told of jobs and members, a line at a time, on any thread.</param>
/// <param name="Warn">Likewise, of trouble.</param>
internal sealed record NodeOptions(
    ClusterSettings Cluster, int Cores, MemoryGauge Memory, Action<string> Say, Action<string> Warn);

/// <summary>Runs a node until it is told to leave, with a new actor system each time that it has to rejoin.</summary>
internal static class NodeRunner
{
    // Long enough for a slow link to deliver the last clauses, and within the ten seconds that Docker allows.
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan GossipTime = TimeSpan.FromMilliseconds(150), ShutdownPatience = TimeSpan.FromSeconds(10);

    public static void Run(Configuration.Settings settings, NodeOptions node, CancellationToken leave)
    {
        using var connections = new ConnectionManager(node.Cluster);
        var knownPeers = new KnownPeers();
        for (bool first = true; !leave.IsCancellationRequested; first = false)
        {
            var system = ClusterHost.Start(settings, connections, member: true);
            var over = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var router = system.ActorOf(
                PropsFactory.Of(() => new NodeRouter(connections, node, knownPeers, over)), PacketSender.RouterName);
            node.Say(first
                ? $"listening on {connections.Self} with {node.Cores} {(node.Cores == 1 ? "worker" : "workers")}"
                : "rejoining the cluster");
            try
            {
                over.Task.WaitAsync(leave).GetAwaiter().GetResult();
                Task.WaitAny([system.Terminate()], ShutdownPatience);
            }
            catch (OperationCanceledException)
            {
                router.Tell(Finish.Instance);
                Task.WaitAny([over.Task], LeavePatience);
                Thread.Sleep(GossipTime);
                node.Say("left the cluster");
            }
        }
    }
}
