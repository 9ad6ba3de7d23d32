using ActorSat.Protocol;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Worker to its bandit: it is time to pull.</summary>
/// <param name="Nodes">The live workers; the same object until they change.</param>
/// <param name="Deliveries">What has arrived since the last pull round.</param>
/// <param name="Now">The worker's time.</param>
internal sealed record PullRound(NodeMap Nodes, IReadOnlyList<Delivery> Deliveries, long Now) : IJobMessage
{
    /// <summary>What its search has brought so far, if it is time to choose a mode too.</summary>
    public SearchYield? Yield { get; init; }
}

/// <summary>Bandit to its worker, in answer to each pull round.</summary>
/// <param name="Pulls">Those to make.</param>
/// <param name="Neighbours">How many workers it chose among.</param>
/// <param name="Mode">How to search from now on, if it was asked.</param>
internal sealed record Choices(IReadOnlyList<Pull> Pulls, int Neighbours, SearchMode? Mode) : IJobMessage;

/// <summary>A worker's child. It chooses whom to pull from on this node and beyond it, and how to search.</summary>
internal sealed class BanditActor(int worker, Configuration.Settings settings, long seed) : UntypedActor
{
    private readonly ModeBandit modes = new(settings.Bandit.Learning, new Rng(Rng.Derive(seed, 1)));

    // A worker that is alone never asks.
    private Bandit? peers;
    private NodeBandit? nodes;
    private NodeMap? map;

    protected override void OnReceive(object message)
    {
        var round = (PullRound)message;
        peers ??= new Bandit(worker, settings.Bandit.Learning ? settings.Sharing : settings.Sharing.Uninformed, seed);
        Pull[] pulls = peers.PullRound(round.Nodes.Local, round.Deliveries, round.Now);
        if (round.Nodes.Gateways.Length > 0 && ChooseNode(round) is { } remote)
            pulls = [.. pulls, remote];
        var mode = round.Yield is { } yield ? modes.Choose(yield) : (SearchMode?)null;
        Sender.Tell(new Choices(pulls, peers.ArmCount + round.Nodes.Gateways.Length, mode));
    }

    private Pull? ChooseNode(PullRound round)
    {
        nodes ??= new NodeBandit(settings.Sharing, settings.Bandit, settings.PullSpacing, new Rng(Rng.Derive(seed, 2)));
        if (map != round.Nodes)
            nodes.SetArms((map = round.Nodes).Gateways, map.Local.Length);
        foreach (var delivery in round.Deliveries)
            nodes.Learn(delivery, round.Now);
        return nodes.Choose(round.Now);
    }
}
