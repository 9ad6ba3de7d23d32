using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>The two ways in which <c>actorsat status</c> asks. Both block.</summary>
internal static class StatusQuery
{
    public static ClusterStatus Run(Configuration.Settings settings, ClusterSettings cluster, Action<string> warn)
    {
        // A node's own address may be in the environment, as it is in its container.
        cluster = cluster with { Listen = null, Public = null };
        Ping(cluster);
        using var connections = new ConnectionManager(cluster);
        using var system = ClusterHost.Start(settings, connections);
        var router = system.ActorOf(ClientRouter.PropsOf(connections, cluster, warn), PacketSender.RouterName);
        var outcome = new TaskCompletionSource<ClusterStatus>(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(PropsFactory.Of(() => new StatusCollector(new PacketSender(system, connections), router, outcome)));
        return outcome.Task.GetAwaiter().GetResult();
    }

    /// <summary>The address of the first contact that completes a handshake. It starts no actor system and no listener.</summary>
    public static Endpoint Ping(ClusterSettings cluster)
    {
        var certificate = cluster.Certificate is null ? null : ClusterCertificate.Read(cluster.Certificate);
        var faults = new List<string>();
        foreach (var contact in cluster.Join)
        {
            try
            {
                var greeting = new Greeting { Release = WireVersion.Release, Address = "localhost:0", Probe = true };
                var (connection, peer) =
                    ConnectionManager.CallAsync(contact, greeting, certificate, new()).GetAwaiter().GetResult();
                connection.Dispose();
                return peer;
            }
            catch (Exception error) when (Connection.Ended(error))
            {
                faults.Add($"cannot reach {contact}: {Connection.Describe(error)}");
            }
        }
        throw new UserException(string.Join("; ", faults));
    }
}
