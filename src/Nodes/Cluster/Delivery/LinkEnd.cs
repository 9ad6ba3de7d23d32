using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>What one end knows of its link.</summary>
internal sealed record LinkEnd(ulong Id, Endpoint Peer, Opening Opening)
{
    public bool Calls => Id % 2 == 0;

    /// <summary>The caller's, which holds at both ends.</summary>
    public TimeSpan SilenceLimit => TimeSpan.FromMilliseconds(Math.Clamp(Opening.SilenceMilliseconds, 1000, 3_600_000));

    public static LinkEnd Calling(Endpoint peer, Opening.Types.Purpose purpose, ulong subject, TimeSpan silenceLimit) => new(
        PacketSender.NewId(), peer,
        new Opening { Purpose = purpose, Subject = subject, SilenceMilliseconds = (int)silenceLimit.TotalMilliseconds });
}

/// <summary>Link to its owner.</summary>
internal sealed record Received(IActorRef Link, LinkEnd End, LinkMessage Message);

/// <summary>Link to its owner, after all that it has received.</summary>
internal sealed record LinkEnded(IActorRef Link, string Cause);

/// <summary>To a link: a message that is not worth the memory if many others wait.</summary>
internal sealed record Dispensable(LinkMessage Message);

/// <summary>From the router: nothing listens at this address any more.</summary>
internal sealed record ProcessEnded(Endpoint Address);
