using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Network;

/// <summary>Sends packets to the desk of another process, the one actor there that takes them. Any thread may use it.</summary>
internal sealed class Post(ActorSystem system, Switchboard switchboard)
{
    public const string DeskName = "desk";

    private readonly string self = switchboard.Self.ToString();

    public Endpoint Self => switchboard.Self;

    public Traffic Traffic => switchboard.Traffic;

    public static Endpoint AddressIn(string text) =>
        Endpoint.Parse(text) is { Port: > 0 } address ? address : throw new BadMessageException("an address is not valid");

    /// <summary>Looks the desk up once, for a caller that sends to it often.</summary>
    public Action<Packet> To(Endpoint peer)
    {
        var desk = ((ExtendedActorSystem)system).Provider
            .ResolveActorRef(new RootActorPath(peer.ToAddress()) / "user" / DeskName);
        return packet =>
        {
            packet.From = self;
            desk.Tell(packet, ActorRefs.NoSender);
        };
    }
}
