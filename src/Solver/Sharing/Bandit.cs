using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing.Rewards;
using ActorSat.Solver.Sharing.Selections;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Decides whom one worker pulls from. The topology says who may be asked, the reward scores each reply, and the
/// selection learns from the scores and chooses.
/// </summary>
internal sealed class Bandit(int self, SharingOptions options, long seed)
{
    private const int OverdueRounds = 5;

    // Late in a run a newcomer first learns what the others know, and its clauses would only crowd theirs out.
    private const int RoundsPerDelay = 16, LongestDelay = 400;

    private readonly Topology topology = Parts.Create<Topology>(options.Topology, options);
    private readonly Reward reward = Parts.Create<Reward>(options.Reward, options);
    private readonly Selection selection = Parts.Create<Selection>(options.Selection, options, new Rng(seed));
    private readonly RewardScale scale = new(options.ScaleDiscount);

    // The replies of a merge wait on purpose, and a selection that does not learn has no use for a score.
    private readonly Silence? silence = options.Selection is "all" or "uniform" ? null : new(OverdueRounds * options.PullTicks);
    private readonly InflowControl inflow = new(options.InflowLiterals, options.Export.Size);

    // Workers that joined after this one, and the pull round from which they may be asked.
    private readonly Dictionary<int, long> newcomers = [];
    private int[] live = [];
    private int[] neighbours = [];
    private int[] arms = [];
    private int[] lastChosen = [];
    private long rounds;

    /// <summary>How many workers there were to choose from at the last pull round.</summary>
    public int ArmCount => arms.Length;

    /// <param name="workers">The live workers by rising id, this one included; the same array until they change.</param>
    /// <param name="deliveries">The replies since the last pull round.</param>
    /// <param name="now">In ticks.</param>
    public Pull[] PullRound(int[] workers, IReadOnlyList<Delivery> deliveries, long now = 0)
    {
        rounds++;
        bool changed = FollowSilence(deliveries, now);
        if (workers != live)
            Meet(workers);
        else if (changed || newcomers.ContainsValue(rounds))
            ListArms();
        Learn(deliveries, now);

        int count = inflow.Emitters(options.EmittersAmong(arms.Length));
        int[] before = lastChosen;
        lastChosen = count >= arms.Length ? arms : selection.Choose(count);
        int budget = (int)Math.Min(inflow.Budget(Math.Max(lastChosen.Length, 1)), options.ReplyLiterals);
        return Array.ConvertAll([.. lastChosen, .. silence?.Probes(now) ?? []], peer =>
        {
            silence?.Asked(peer, now);
            bool latestOnly = !options.Backlog && Array.IndexOf(before, peer) < 0;
            return new Pull(peer, inflow.SizeLimit, budget, latestOnly, silence?.MustInsist(peer, now) == true);
        });
    }

    /// <summary>True if a peer has hung or come back.</summary>
    private bool FollowSilence(IReadOnlyList<Delivery> deliveries, long now)
    {
        bool changed = false;
        foreach (var delivery in deliveries)
            changed |= silence?.Heard(delivery.From) == true;
        foreach (int peer in lastChosen)
            changed |= silence?.GiveUp(peer, now) == true;
        return changed;
    }

    private void Meet(int[] workers)
    {
        foreach (int id in live.Length > 0 && options.NewcomerDelay > 0 ? workers : [])
        {
            if (Array.BinarySearch(live, id) < 0)
                newcomers[id] = rounds + Math.Max(options.NewcomerDelay, Math.Min(rounds / RoundsPerDelay, LongestDelay));
        }
        foreach (int gone in live.Except(workers))
            silence?.Heard(gone);
        live = workers;
        neighbours = topology.Neighbours(self, live);
        ListArms();
    }

    private void ListArms()
    {
        foreach (var (id, from) in newcomers)
        {
            if (from <= rounds)
                newcomers.Remove(id);
        }
        int[] answering = Array.FindAll(neighbours, id => silence?.IsHung(id) != true);
        arms = Array.FindAll(answering, id => !newcomers.ContainsKey(id));
        if (arms.Length == 0)
            arms = answering;
        selection.SetArms(arms);
    }

    /// <summary>Replies from one worker add up, those from others than arms are ignored, and silence scores 0.</summary>
    private void Learn(IReadOnlyList<Delivery> deliveries, long now)
    {
        var outcomes = new List<Outcome>();
        long literals = 0;
        foreach (var delivery in deliveries)
        {
            literals += delivery.Literals;
            if (Array.BinarySearch(arms, delivery.From) < 0)
                continue;
            int index = outcomes.FindIndex(outcome => outcome.Arm == delivery.From);
            if (index < 0)
                outcomes.Add(new Outcome(delivery.From, reward.Of(delivery)));
            else
                outcomes[index] = new Outcome(delivery.From, outcomes[index].Reward + reward.Of(delivery));
        }
        foreach (int peer in lastChosen)
        {
            if (silence?.IsOverdue(peer, now) == true && Array.BinarySearch(arms, peer) >= 0)
                outcomes.Add(new Outcome(peer, 0));
        }
        for (int index = 0; selection.NeedsUnitRewards && index < outcomes.Count; index++)
            outcomes[index] = outcomes[index] with { Reward = scale.ToUnit(outcomes[index].Reward) };
        selection.Learn(outcomes);
        inflow.Observe(literals);
    }
}
