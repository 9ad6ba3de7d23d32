using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>To the router: packets for this link, job or log go to the sender.</summary>
internal sealed record Route(ulong Id);

/// <summary>Sends packets to the router of another process, the one actor there that takes them. Any thread may use it.</summary>
internal sealed class PacketSender(ActorSystem system, ConnectionManager connections)
{
    public const string RouterName = "router";

    private readonly string self = connections.Self.ToString();

    public Endpoint Self => connections.Self;

    public Traffic Traffic => connections.Traffic;

    /// <summary>This process's own.</summary>
    public IActorRef Router => RouterOf(Self);

    public static Endpoint AddressIn(string text) =>
        Endpoint.Parse(text) is { Port: > 0 } address ? address : throw new BadMessageException("an address is not valid");

    /// <summary>Random and even, so that no mail for one job, link or log can reach another, whatever was restarted.</summary>
    public static ulong NewId() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue) & ~1UL;

    /// <summary>Has the packets for a link, job or log go to an actor, for as long as it lives.</summary>
    public void Route(ulong id, IActorRef actor) => Router.Tell(new Route(id), actor);

    /// <summary>Looks the router up once, for a caller that sends to it often.</summary>
    public Action<Packet> To(Endpoint peer)
    {
        var router = RouterOf(peer);
        return packet =>
        {
            packet.From = self;
            router.Tell(packet, ActorRefs.NoSender);
        };
    }

    private IActorRef RouterOf(Endpoint process) =>
        ((ExtendedActorSystem)system).Provider.ResolveActorRef(new RootActorPath(process.ToAddress()) / "user" / RouterName);
}
