using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using Akka.Serialization;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Starts actor systems that talk to other processes.</summary>
internal static class ClusterHost
{
    /// <summary>Call it before the thread pool is first used.</summary>
    // Threads that spin after each packet take their time from the workers, and most of an idle node's.
    public static void StopThreadsSpinning() => AppContext.SetData("System.Threading.ThreadPool.UnfairSemaphoreSpinLimit", 0);

    /// <param name="settings">For what the user set under <c>akka</c>.</param>
    /// <param name="connections">The process's network.</param>
    /// <param name="more">Wins over hocon/cluster.conf.</param>
    /// <param name="defaults">Those of further modules.</param>
    /// <param name="serializers">Further ones that may read inbound bytes.</param>
    public static ActorSystem Start(
        Configuration.Settings settings, ConnectionManager connections, Config? more = null, Config? defaults = null,
        Func<ExtendedActorSystem, SerializerDetails[]>? serializers = null)
    {
        var config = new Config(new HoconRoot(HoconFiles.BuiltIn(ClusterSettings.FileName).Root));
        var setup = ActorSystemSetup.Create(connections, Serializers.Setup(connections.Traffic, serializers));
        config = (more ?? Config.Empty).WithFallback(config).WithFallback(defaults ?? Config.Empty);
        return ActorHost.Start(settings, setup, config);
    }
}
