using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Configuration.Hocon;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Starts actor systems that talk to other processes.</summary>
internal static class ClusterHost
{
    /// <summary>Call it before the thread pool is first used.</summary>
    // Threads that spin after each packet take their time from the workers, and most of an idle node's.
    public static void StopThreadsSpinning() => AppContext.SetData("System.Threading.ThreadPool.UnfairSemaphoreSpinLimit", 0);

    /// <param name="settings">For what the user set under <c>akka</c>.</param>
    /// <param name="connections">The process's network.</param>
    /// <param name="member">Only a node runs Akka.Cluster.</param>
    public static ActorSystem Start(Configuration.Settings settings, ConnectionManager connections, bool member)
    {
        var config = new Config(new HoconRoot(HoconFiles.BuiltIn(ClusterSettings.FileName).Root));
        if (!member)
            config = ConfigurationFactory.ParseString("akka.actor.provider = remote").WithFallback(config);
        return ActorHost.Start(settings, ActorSystemSetup.Create(connections, Serializers.Setup(connections.Traffic)), config);
    }
}
