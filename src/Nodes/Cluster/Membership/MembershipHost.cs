using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using Akka.Actor;
using Akka.Configuration;
using Akka.DistributedData;
using Akka.DistributedData.Serialization;
using Akka.Serialization;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>A removed member can return only with a new actor system, so membership has one that jobs do not use.</summary>
internal static class MembershipHost
{
    private const int TableId = 7701, KeyId = 7702;

    /// <summary>Returns the actor system, and a task that ends when the node is no member any more, or must rejoin.</summary>
    public static (ActorSystem System, Task Over) Start(
        Configuration.Settings settings, ConnectionManager connections, int cores, ulong instance, IActorRef router)
    {
        var config = ConfigurationFactory.ParseString(
            FormattableString.Invariant($"akka.actor.provider = cluster, akka.cluster.roles = [node-{cores}-{instance}]"));
        // Akka's own replicated types name .NET types on the wire, so the table has a serializer of its own.
        var system = ClusterHost.Start(settings, connections, config, DistributedData.DefaultConfig(), own =>
        [
            SerializerDetails.Create(
                "akka-data-replication", Serializers.Unnested(own, new ReplicatorMessageSerializer(own)), []),
            SerializerDetails.Create(
                "table", Serializers.Of(own, TableId, table => table.ToBytes(), JobTable.Parse), [typeof(JobTable)]),
            SerializerDetails.Create("key", Serializers.Of(own, KeyId, _ => [], _ => JobTable.Key), [JobTable.Key.GetType()]),
        ]);
        var over = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var replicator = DistributedData.Get(system).Replicator;
        var removeAfter = SettingsReader.ClusterOf(settings).RemoveAfter;
        system.ActorOf(PropsFactory.Of(() => new ClusterMembership(router, replicator, removeAfter, over)));
        return (system, over.Task);
    }
}
