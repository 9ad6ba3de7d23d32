using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Sends packets to the router of another process, the one actor there that takes them. Any thread may use it.</summary>
internal sealed class PacketSender(ActorSystem system, ConnectionManager connections)
{
    public const string RouterName = "router";

    private readonly string self = connections.Self.ToString();

    public Endpoint Self => connections.Self;

    public Traffic Traffic => connections.Traffic;

    public static Endpoint AddressIn(string text) =>
        Endpoint.Parse(text) is { Port: > 0 } address ? address : throw new BadMessageException("an address is not valid");

    /// <summary>Looks the router up once, for a caller that sends to it often.</summary>
    public Action<Packet> To(Endpoint peer)
    {
        var router = ((ExtendedActorSystem)system).Provider
            .ResolveActorRef(new RootActorPath(peer.ToAddress()) / "user" / RouterName);
        return packet =>
        {
            packet.From = self;
            router.Tell(packet, ActorRefs.NoSender);
        };
    }
}
