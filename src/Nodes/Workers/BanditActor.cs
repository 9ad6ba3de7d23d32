using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>Worker to its bandit: the live workers by rising id, and what has arrived since the last review.</summary>
internal sealed record Review(int[] Workers, IReadOnlyList<Delivery> Deliveries) : IJobMessage;

/// <summary>Bandit to its worker, in answer to each review: the pulls to make, and how many workers it chose among.</summary>
internal sealed record PullFrom(IReadOnlyList<Pull> Pulls, int Neighbours) : IJobMessage;

/// <summary>A worker's child: scores what arrived, and picks whom to pull from next.</summary>
internal sealed class BanditActor(int worker, SharingOptions options, long seed) : UntypedActor
{
    // A worker that is alone never asks.
    private Bandit? bandit;

    protected override void OnReceive(object message)
    {
        var review = (Review)message;
        bandit ??= new Bandit(worker, options, seed);
        Sender.Tell(new PullFrom(bandit.Review(review.Workers, review.Deliveries), bandit.ArmCount));
    }
}
