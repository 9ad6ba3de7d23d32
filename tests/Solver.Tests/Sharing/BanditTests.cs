using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Tests.Sharing;

/// <summary>The bandit as a whole, and its small helpers.</summary>
public sealed class BanditTests
{
    private static readonly SharingOptions Options = new()
    {
        Topology = "complete",
        Selection = "uniform",
        Reward = "accepted",
        Export = new ExportLimits(40, 4, 6),
        EmitterShare = 1,
        Emitters = 100,
        Backlog = true,
    };

    [Theory]
    [InlineData(2, 1)]
    [InlineData(8, 4)]
    [InlineData(32, 16)]
    public void A_share_of_one_half_is_the_papers_n(int workers, int emitters) => Assert.Equal(
        emitters, new Bandit(0, Options with { EmitterShare = 0.5 }, 1).PullRound([.. Enumerable.Range(0, workers)], []).Length);

    [Fact]
    public void A_newcomer_is_left_alone_for_a_while_unless_there_is_no_other()
    {
        var bandit = new Bandit(0, Options with { NewcomerDelay = 2 }, 1);
        int[] Asked(int[] live) => [.. bandit.PullRound(live, []).Select(pull => pull.Peer)];
        int[] three = [0, 1, 2];
        Assert.Equal([[1], [1], [1], [1, 2], [3]], [Asked([0, 1]), Asked(three), Asked(three), Asked(three), Asked([0, 3])]);
    }

    [Theory]
    [InlineData(159, 10)]
    [InlineData(10_000, 400)]
    public void The_later_a_worker_joins_the_longer_it_is_left_alone(int roundsBefore, int delay)
    {
        var bandit = new Bandit(0, Options with { NewcomerDelay = 2 }, 1);
        int[] two = [0, 1], three = [0, 1, 2];
        for (int round = 0; round < roundsBefore; round++)
            bandit.PullRound(two, []);
        Assert.Equal(delay, Enumerable.Range(0, 1000).First(_ => bandit.PullRound(three, []).Any(pull => pull.Peer == 2)));
    }

    [Fact]
    public void Without_a_backlog_only_the_first_pull_after_waking_says_so()
    {
        var bandit = new Bandit(0, Options with { Backlog = false }, 1);
        int[] live = [0, 1];
        Assert.True(bandit.PullRound(live, [])[0].LatestOnly);
        Assert.False(bandit.PullRound(live, [new Delivery(9, [])])[0].LatestOnly);
    }

    // Each emitter has 5 clauses of every size from 2 up: 10 literals at the least, and 4,095 at the most.
    [Theory]
    [InlineData(1, 4095)]
    [InlineData(16, 5000)]
    [InlineData(2000, 5000)]
    public void Inflow_is_everything_among_few_and_the_target_among_many(int emitters, double expected)
    {
        var control = new InflowControl(target: 5000, longest: 40);
        List<long> inflows = [];
        for (int round = 0; round < 400; round++)
        {
            inflows.Add(5L * control.Emitters(emitters) * Enumerable.Range(2, control.SizeLimit - 1).Sum());
            control.Observe(inflows[^1]);
        }
        Assert.Equal(expected, inflows[200..].Average(), expected / 20);
    }

    [Theory]
    [InlineData(1, new[] { 1, 2, 1, 2, 2, 1 })]
    [InlineData(0, new[] { 2, 2, 2, 2, 2, 2 })]
    [InlineData(0.6500224216, new[] { 2, 2, 1, 2, 2, 2, 1 })]
    public void Entropy_runs_from_no_choice_to_an_even_spread(double expected, int[] pulls)
    {
        var ledger = new PullLedger();
        Array.ForEach(pulls, peer => ledger.Count(peer, neighbours: 2));
        Assert.Equal(1, ledger.Windows);
        Assert.Equal(expected, ledger.EntropySum, 1e-9);
        Assert.Equal(pulls.Count(peer => peer == 2), ledger.CopyOfTotals()[2]);
    }

    [Fact]
    public void The_Bloom_filter_remembers_the_latest_forgets_the_old_and_never_fills_up()
    {
        var filter = new AgedBloomFilter(1000);
        var random = new Rng(5);
        ulong[] added = [.. Enumerable.Range(0, 100_000).Select(_ => random.Next()).Where(filter.Add)];
        Assert.InRange(added.Length, 99_500, 100_000);
        Assert.All(added[^1000..], hash => Assert.False(filter.Add(hash)));
        Assert.InRange(added[..10_000].Count(filter.Contains), 0, 80);
    }
}
