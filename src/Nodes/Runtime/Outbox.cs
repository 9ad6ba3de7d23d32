using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Sends a worker's messages to its job, and to other workers by their ids.</summary>
internal sealed class Outbox(WorkerClock clock, IActorRef job)
{
    private Dictionary<int, IActorRef> peers = [];

    public void SetPeers(Roster roster) => peers = roster.Peers.ToDictionary(peer => peer.Id, peer => peer.Actor);

    public void ToJob(object message) => clock.Send(new HeldMessage(HeldMessage.Job, message), job);

    /// <summary>A message for a worker that has left is dropped.</summary>
    public void ToPeer(int id, IPeerMessage message)
    {
        if (peers.TryGetValue(id, out var peer))
            clock.Send(new HeldMessage(id, message), peer);
    }
}
