using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Stores;

namespace ActorSat.Solver.Tests.Sharing;

/// <summary>What bandits make of silent peers, of other nodes, and of search modes.</summary>
public sealed class LearningTests
{
    private const long Round = 200_000;

    private static readonly SharingOptions Options = new()
    {
        Topology = "complete",
        Reward = "use",
        Export = new ExportLimits(40, 4, 6),
        EmitterShare = 1,
        Emitters = 2,
        PullTicks = Round,
        Backlog = true,
        BufferLiterals = 1000,
        ReplyLiterals = 1000,
        Discount = 0.99,
        ScaleDiscount = 1,
        Lambda = 0.5,
        Eta = 0.9,
    };

    [Theory]
    [InlineData("thompson")]
    [InlineData("bess")]
    public void A_hung_peer_gets_few_pulls_and_its_share_again_when_it_replies(string selection)
    {
        var (bandit, random) = (new Bandit(0, Options with { Selection = selection }, 1), new Rng(2));
        int[] workers = [.. Enumerable.Range(0, 8)];
        Pull[] last = [];
        double ShareOfThree(int from, bool hung) => Enumerable.Range(from, 3000).SelectMany(round =>
        {
            var replies = last.Where(pull => !hung || pull.Peer != 3).Select(pull => Reply(pull.Peer, random.Below(10)));
            return last = bandit.PullRound(workers, [.. replies], round * Round);
        }).Average(pull => pull.Peer == 3 ? 1.0 : 0);

        Assert.InRange(ShareOfThree(0, hung: true), 0, 0.02);
        Assert.InRange(ShareOfThree(3000, hung: false), 0.05, 1);
    }

    [Theory]
    [InlineData(true, 0.8, 1)]
    [InlineData(false, 0.4, 0.6)]
    public void Pulls_go_to_the_node_whose_bytes_are_used_unless_learning_is_off(bool learning, double least, double most)
    {
        var bandit = new NodeBandit(Options, new BanditOptions(learning, true), spacing: 2, new Rng(1));
        bandit.SetArms([8, 16], workers: 8);
        List<int> asked = [];
        for (long now = 0; now < 1000 * Round; now += Round)
        {
            if (bandit.Choose(now) is not { } pull)
                continue;
            asked.Add(pull.Peer);
            bandit.Learn(Reply(pull.Peer, uses: 10) with { Literals = pull.Peer == 8 ? 50 : 400 }, now + Round);
        }
        Assert.InRange(asked.Average(peer => peer == 8 ? 1.0 : 0), least, most);
    }

    [Fact]
    public void A_node_whose_replies_are_overdue_earns_nothing()
    {
        var bandit = new NodeBandit(Options, new BanditOptions(true, true), spacing: 20, new Rng(1));
        bandit.SetArms([8, 16], workers: 8);
        List<int> asked = [];
        for (long now = 0; now < 10_000 * Round; now += Round)
        {
            if (bandit.Choose(now) is not { } pull)
                continue;
            bool queued = pull.Peer == 16 && asked.Contains(16);
            asked.Add(pull.Peer);
            bandit.Learn(Reply(pull.Peer, uses: 10), now + (queued ? 15 : 1) * Round);
        }
        Assert.InRange(asked.Average(peer => peer == 16 ? 1.0 : 0), 0, 0.05);
    }

    [Fact]
    public void The_literals_asked_of_a_node_grow_while_replies_are_full_and_halve_when_one_is_late()
    {
        var bandit = new NodeBandit(Options with { ReplyLiterals = 2000 }, new BanditOptions(true, true), 1, new Rng(1));
        bandit.SetArms([8], workers: 8);
        int Ask(int turn, int rounds)
        {
            var pull = bandit.Choose(100 * Round * turn)!;
            bandit.Learn(Reply(8, 1) with { Literals = pull.Budget }, (100 * turn + rounds) * Round);
            return pull.Budget;
        }
        Assert.Equal([100, 800, 2000, 1000], [Ask(0, 1), Ask(1, 1), Ask(2, 10), Ask(3, 1)]);
    }

    [Theory]
    [InlineData(true, 30, 85)]
    [InlineData(false, 150, 260)]
    public void A_node_that_is_slow_to_reply_is_asked_seldom_unless_learning_is_off(bool learning, int least, int most)
    {
        var bandit = new NodeBandit(Options, new BanditOptions(learning, true), spacing: 16, new Rng(1));
        bandit.SetArms([8, 16], workers: 8);
        PriorityQueue<int, long> replies = new();
        int slowPulls = 0;
        for (long now = 0; now < 10_000 * Round; now += Round)
        {
            while (replies.TryPeek(out int peer, out long due) && due <= now)
                bandit.Learn(Reply(replies.Dequeue(), uses: peer), now);
            if (bandit.Choose(now) is not { } pull)
                continue;
            replies.Enqueue(pull.Peer, now + (pull.Peer == 16 ? 30 : 2) * Round);
            slowPulls += pull.Peer == 16 ? 1 : 0;
        }
        Assert.InRange(slowPulls, least, most);
    }

    [Fact]
    public void A_clause_crosses_to_a_node_once_whoever_asks_and_one_from_elsewhere_is_only_passed_around()
    {
        var store = new NodeRelay(Options) { Map = new NodeMap(0, [[0, 1], [2, 3], [4]]) };
        string Ask(int peer)
        {
            store.Serve(new Pull(peer));
            return string.Join(' ', store.Replies.Dequeue().Clauses.Select(clause => clause.Literals[0]));
        }
        store.AddOwn(new SharedClause([1, 9], 2));
        store.AddReceived(new SharedClause([2, 9], 2), from: 1);
        store.AddReceived(new SharedClause([3, 9], 2), from: 4);
        store.AddReceived(new SharedClause([4, 9], 2).AsRelayed(), from: 1);
        store.EndGeneration();

        Assert.Equal(["1 2", "", "1 2", "1 3"], [Ask(2), Ask(3), Ask(4), Ask(1)]);
    }

    [Theory]
    [InlineData(true, (int)SearchMode.Focused, 0.55, 0.7)]
    [InlineData(true, (int)SearchMode.Stable, 0.55, 0.7)]
    [InlineData(false, (int)SearchMode.Stable, 0.28, 0.38)]
    public void The_mode_with_the_shorter_clauses_gets_most_stretches_but_not_all_though_all_slow_down(
        bool learning, int better, double least, double most)
    {
        var bandit = new ModeBandit(learning, new Rng(3));
        var total = default(SearchYield);
        int chosen = 0;
        for (int stretch = 0; stretch < 1000; stretch++)
        {
            bool good = bandit.Choose(total) == (SearchMode)better;
            long clauses = 1_000_000 / (stretch + 100);
            total = new(total.Ticks + 1_000_000, total.Clauses + clauses, total.Literals + clauses * (good ? 10 : 20));
            chosen += good ? 1 : 0;
        }
        Assert.InRange(chosen / 1000.0, least, most);
    }

    private static Delivery Reply(int from, int uses) => new(from, []) { Uses = uses };
}
