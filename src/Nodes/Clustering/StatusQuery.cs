using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Network;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;

namespace ActorSat.Nodes.Clustering;

/// <summary>The two ways in which <c>actorsat status</c> asks. Both block.</summary>
internal static class StatusQuery
{
    public static ClusterStatus Run(Configuration.Settings settings, ClusterSettings cluster, Action<string> warn)
    {
        // A node's own address may be in the environment, as it is in its container.
        cluster = cluster with { Listen = null, Public = null };
        Ping(cluster);
        using var switchboard = new Switchboard(cluster);
        var system = ClusterHost.Start(settings, switchboard, member: false);
        var (post, desk) = (new Post(system, switchboard), ClusterHost.OpenClientDesk(system, switchboard, cluster, warn));
        var outcome = new TaskCompletionSource<ClusterStatus>(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(Recipe.Of(() => new Survey(post, desk, outcome)));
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
                var (connection, peer) = Switchboard.CallAsync(contact, greeting, certificate, new()).GetAwaiter().GetResult();
                connection.Dispose();
                return peer;
            }
            catch (Exception error) when (Connection.Ended(error))
            {
                string cause = error is OperationCanceledException ? "it does not answer" : error.Message;
                faults.Add($"cannot reach {contact}: {(error is MismatchException ? "it " : "")}{cause}");
            }
        }
        throw new UserException(string.Join("; ", faults));
    }
}
