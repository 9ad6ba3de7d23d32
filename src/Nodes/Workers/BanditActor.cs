using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

internal sealed record Delivery(int From, double Worth);

/// <summary>Worker to its bandit: who is there to pull from, and what has arrived since the last review.</summary>
internal sealed record Review(int[] Peers, IReadOnlyList<Delivery> Deliveries);

/// <summary>Bandit to its worker, in answer to each review.</summary>
internal sealed record PullFrom(IReadOnlyList<int> Peers);

/// <summary>A worker's child: scores what arrived, and picks whom to pull from next.</summary>
internal sealed class BanditActor(SharingOptions options, long seed) : UntypedActor
{
    private readonly ThompsonSampling sampling = new(options.Discount, new Rng(seed));
    private int[] peers = [];
    private double bestWorth;

    protected override void OnReceive(object message)
    {
        var review = (Review)message;
        if (review.Peers != peers)
            sampling.SetArms(peers = review.Peers);
        foreach (var delivery in review.Deliveries)
        {
            bestWorth = Math.Max(options.Discount * bestWorth, delivery.Worth);
            sampling.Reward(delivery.From, bestWorth > 0 ? delivery.Worth / bestWorth : 0);
        }
        Sender.Tell(new PullFrom(options.Policy == SharingPolicy.All ? peers : sampling.Choose() is int peer ? [peer] : []));
    }
}
