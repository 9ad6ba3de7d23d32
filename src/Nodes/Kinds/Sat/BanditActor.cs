using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Worker to its bandit: the live workers by rising id, and what has arrived since the last pull round.</summary>
internal sealed record PullRound(int[] Workers, IReadOnlyList<Delivery> Deliveries) : IJobMessage;

/// <summary>Bandit to its worker, in answer to each pull round: the pulls to make, and how many workers it chose among.</summary>
internal sealed record PullFrom(IReadOnlyList<Pull> Pulls, int Neighbours) : IJobMessage;

/// <summary>A worker's child: scores what arrived, and picks whom to pull from next.</summary>
internal sealed class BanditActor(int worker, SharingOptions options, long seed) : UntypedActor
{
    // A worker that is alone never asks.
    private Bandit? bandit;

    protected override void OnReceive(object message)
    {
        var round = (PullRound)message;
        bandit ??= new Bandit(worker, options, seed);
        Sender.Tell(new PullFrom(bandit.PullRound(round.Workers, round.Deliveries), bandit.ArmCount));
    }
}
