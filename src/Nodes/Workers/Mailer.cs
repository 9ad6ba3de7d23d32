using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>Sends a worker's messages: at once in real time, or with the end of the round on the simulated clock.</summary>
internal sealed class Mailer(IActorRef self, IActorRef job, bool simulated)
{
    private readonly Dictionary<int, IActorRef> peers = [];
    private List<Letter> held = [];

    public void SetPeers(Roster roster)
    {
        peers.Clear();
        foreach (var peer in roster.Peers)
            peers[peer.Id] = peer.Actor;
    }

    public void ToJob(object message) => Send(Letter.Job, job, message);

    /// <summary>A message for a worker that has left is dropped.</summary>
    public void ToPeer(int id, IPeerMessage message)
    {
        if (peers.TryGetValue(id, out var peer))
            Send(id, peer, message);
    }

    public void EndRound(int worker)
    {
        job.Tell(new RoundDone(worker, held), self);
        held = [];
    }

    private void Send(int id, IActorRef target, object message)
    {
        if (simulated)
            held.Add(new Letter(id, message));
        else
            target.Tell(message, self);
    }
}
