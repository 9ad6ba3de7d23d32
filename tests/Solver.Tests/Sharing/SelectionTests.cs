using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Selections;

namespace ActorSat.Solver.Tests.Sharing;

public sealed class SelectionTests
{
    private static readonly SharingOptions Options = new()
    {
        Discount = 0.99,
        Epsilon = 0.1,
        Window = 200,
        Threshold = ThresholdMethod.M4,
        Lambda = 0.5,
        Eta = 0.9,
    };

    public static TheoryData<string> Names => [.. Parts.Names<Selection>().Except(["all"])];

    // Three generations pay (1, 3), (2, 6) and (5, 0); the last emitter of the third has just woken.
    [Theory]
    [InlineData("M1", 2, 2, 2)]
    [InlineData("M2", 0, 2, 4)]
    [InlineData("M3", 4.0 / 3, 4.0 / 3, 1)]
    [InlineData("M4", 0.5, 1.375, 1.65625)]
    public void Each_threshold_follows_its_formula(string method, double first, double second, double third)
    {
        var threshold = new RewardThreshold(Enum.Parse<ThresholdMethod>(method), lambda: 0.25, eta: 0.1);
        (double, bool)[][] generations = [[(1, true), (3, true)], [(2, false), (6, false)], [(5, false), (0, true)]];
        foreach (var (generation, value) in generations.Zip([first, second, third]))
        {
            threshold.Update(generation);
            Assert.Equal(value, threshold.Value, 1e-12);
        }
    }

    [Fact]
    public void The_Hoeffding_test_rejects_only_beyond_its_margin()
    {
        var threshold = new RewardThreshold(ThresholdMethod.M1, lambda: 0.5, eta: 0.1);
        threshold.Update([(1, true), (5, true)]);
        Assert.Equal(3.5043478465, threshold.Margin, 1e-9);
        Assert.False(threshold.Rejects(-0.5));
        Assert.True(threshold.Rejects(-0.51));
    }

    [Fact]
    public void Bess_relaxes_the_cumulative_reward()
    {
        var bess = With(new BessSelection(Options with { Lambda = 0.25, Eta = 0.001 }, new Rng(1)), 3);
        int emitter = bess.Choose(1)[0];
        foreach (double reward in new double[] { 8, 0, 2 })
            bess.Learn([new Outcome(emitter, reward)]);
        Assert.Equal(5, bess.CumulativeReward(emitter));
    }

    [Fact]
    public void Bess_swaps_the_worst_for_the_longest_sleeper_and_keeps_the_good()
    {
        var bess = With(new BessSelection(Options, new Rng(1)), 5);
        int good = bess.Choose(2)[0];
        List<int> others = [];
        for (int generation = 0; generation < 12; generation++)
        {
            int[] alive = bess.Choose(2);
            others.Add(Assert.Single(alive, arm => arm != good));
            bess.Learn([.. alive.Select(arm => new Outcome(arm, arm == good ? 1 : 0))]);
        }
        Assert.Equal(4, others[..4].Distinct().Count());
        Assert.Equal(others[..8], others[4..]);
    }

    [Fact]
    public void Bess_does_not_judge_an_emitter_whose_reply_is_underway()
    {
        var bess = With(new BessSelection(Options, new Rng(1)), 5);
        int[] alive = bess.Choose(2);
        bess.Learn([new Outcome(alive[0], 1)]);
        Assert.Equal(alive, bess.Choose(2));
    }

    [Fact]
    public void Ucb_adds_its_bonus_and_forgets_beyond_its_window()
    {
        var ucb = With(new UcbSelection(Options with { Window = 3 }, new Rng(1)), 2);
        int Play()
        {
            int arm = ucb.Choose(1)[0];
            ucb.Learn([new Outcome(arm, arm == 0 ? 0.5 : 0)]);
            return arm;
        }
        Assert.Equal([0, 1], new[] { Play(), Play() }.Order());
        Assert.Equal(0, Play());
        Assert.Equal(1.5481470740, ucb.Bound(0), 1e-9);
        Assert.Equal(1.4823038074, ucb.Bound(1), 1e-9);
        Assert.Contains(1, new[] { Play(), Play(), Play() });
    }

    [Fact]
    public void Thompson_discounts_toward_the_prior_and_draws_from_a_Beta_distribution()
    {
        var thompson = With(new ThompsonSelection(Options with { Discount = 0.5 }, new Rng(1)), 2);
        thompson.Learn([new Outcome(0, 0.75)]);
        thompson.Learn([new Outcome(1, 1)]);
        Assert.Equal((1.375, 1.125), thompson.Shape(0));
        Assert.Equal((2, 1), thompson.Shape(1));

        // Beta(2, 1) has the mean 2/3, and is below x with probability x².
        double[] draws = [.. Enumerable.Range(0, 20_000).Select(_ => thompson.Draw(1))];
        Assert.Equal(2.0 / 3, draws.Average(), 0.01);
        Assert.Equal(0.25, draws.Count(draw => draw < 0.5) / 20_000.0, 0.01);
    }

    [Fact]
    public void Greedy_takes_the_best_mean_but_for_epsilon()
    {
        var greedy = With(new GreedySelection(Options with { Epsilon = 0.2 }, new Rng(1)), 4);
        greedy.Learn([new Outcome(1, 1), new Outcome(2, 0.6)]);
        greedy.Learn([new Outcome(1, 0)]);
        Assert.Equal(0.5, greedy.Mean(1));
        Assert.Equal(0.85, Enumerable.Range(0, 10_000).Count(_ => greedy.Choose(1)[0] == 2) / 10_000.0, 0.015);
    }

    [Theory]
    [InlineData("thompson")]
    [InlineData("ucb")]
    [InlineData("bess")]
    public void A_selection_follows_a_reward_that_moves(string name)
    {
        var selection = With(Parts.Create<Selection>(name, Options, new Rng(1)), 6);
        foreach (int best in new[] { 4, 1 })
        {
            int hits = 0;
            for (int round = 0; round < 600; round++)
            {
                int[] chosen = selection.Choose(2);
                selection.Learn([.. chosen.Select(arm => new Outcome(arm, arm == best ? 0.9 : 0.08 * arm))]);
                hits += round >= 400 && chosen.Contains(best) ? 1 : 0;
            }
            Assert.InRange(hits, 150, 200);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_selection_chooses_different_live_arms_as_they_come_and_go(string name)
    {
        var random = new Rng(7);
        var selection = Parts.Create<Selection>(name, Options, new Rng(1));
        for (int round = 0; round < 300; round++)
        {
            int[] arms = [.. Enumerable.Range(0, 20).Where(arm => arm < 2 || random.Below(4) > 0)];
            selection.SetArms(arms);
            selection.Learn([.. arms.Where(_ => random.Coin()).Select(arm => new Outcome(arm, random.Fraction()))]);
            int count = 1 + random.Below(arms.Length - 1);
            int[] chosen = selection.Choose(count);
            Assert.Equal(count, chosen.Length);
            Assert.Equal(count, chosen.Intersect(arms).Count());
        }
    }

    private static T With<T>(T selection, int arms)
        where T : Selection
    {
        selection.SetArms([.. Enumerable.Range(0, arms)]);
        return selection;
    }
}
