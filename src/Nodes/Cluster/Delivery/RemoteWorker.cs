using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>Stands in a roster for a worker in another process: what it is told goes straight to that process.</summary>
internal sealed class RemoteWorker(ActorSystem system, Action<Packet> send, Endpoint node, ulong job, int id) : MinimalActorRef
{
    public Endpoint Node => node;

    public override ActorPath Path { get; } = new RootActorPath(node.ToAddress()) / "worker" / $"{job:x}-{id}";

    public override IActorRefProvider Provider => ((ExtendedActorSystem)system).Provider;

    protected override void TellInternal(object message, IActorRef sender)
    {
        var mail = MailCodec.Encode((IPeerMessage)message, job, id);
        if (mail.CalculateSize() <= MailCodec.MostBytes)
            send(new Packet { Mail = mail });
    }
}
