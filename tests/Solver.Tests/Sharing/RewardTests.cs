using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Rewards;

namespace ActorSat.Solver.Tests.Sharing;

/// <summary>The expected values come from the papers' formulas, evaluated in Python.</summary>
public sealed class RewardTests
{
    private static readonly SharingOptions Options = new() { Alpha = 5 };

    private static readonly Delivery Sample = new(
        From: 1,
        [new Arrival(2, 2, 1, [1, 0.25]), new Arrival(3, 2, 3, [0.5, 0.1, 0]), new Arrival(4, 4, 2, [0.75, 0.4, 0.2, 0])])
    {
        DeletedGlues = [4],
        Uses = 7,
    };

    [Theory]
    [InlineData("size", 0.4857519862)]
    [InlineData("lbd", 0.3644617972)]
    [InlineData("size-lbd", 1.1143606456)]
    [InlineData("ah", 0.2428759931)]
    [InlineData("cah", 0.7415871658)]
    [InlineData("accepted", 2)]
    [InlineData("accepted-lbd", 2)]
    [InlineData("use", 8)]
    public void A_reward_has_its_value_and_is_0_for_an_empty_reply(string name, double expected)
    {
        var reward = Parts.Create<Reward>(name, Options);
        Assert.Equal(expected, reward.Of(Sample), 1e-9);
        Assert.Equal(0, reward.Of(new Delivery(1, [])));
    }

    [Fact]
    public void Equation_3_4_2_weighs_by_glue() => Assert.Equal(
        2.0 / 3 + 2.0 / 5 - 2.0 / 5 - 2.0 / 8,
        new AcceptedLbdReward().Of(new Delivery(1, [new Arrival(9, 3), new Arrival(9, 5)]) { DeletedGlues = [5, 8] }), 1e-12);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.25, 0.070104)]
    [InlineData(0.5, 0.5)]
    [InlineData(0.75, 0.929896)]
    [InlineData(1, 1)]
    public void The_sigmoid_rises(double x, double expected) => Assert.Equal(expected, new CahReward(Options).Sigmoid(x), 1e-6);

    [Fact]
    public void A_long_clause_is_worth_a_little_and_not_nothing() =>
        Assert.Equal(8.673617379884035e-19, SizeReward.Pruning(60), 1e-30);

    [Theory]
    [InlineData(1, new double[] { 0, -3, 4, 2, 8, -1, 2 }, new[] { 0, 0, 1, 0.5, 1, 0, 0.25 })]
    [InlineData(0.5, new double[] { 8, 1, 1, 4 }, new[] { 1, 0.25, 0.5, 1 })]
    public void Scores_are_divided_by_the_highest_and_clamped(double discount, double[] scores, double[] expected) =>
        Assert.Equal(expected, scores.Select(new RewardScale(discount).ToUnit));

    [Theory]
    [InlineData("Size-LBD", true)]
    [InlineData("", false)]
    [InlineData("size-", false)]
    [InlineData("size[]", false)]
    [InlineData("ring", false)]
    public void Parts_are_found_by_name_within_their_kind(string name, bool exists) =>
        Assert.Equal(exists, Parts.Exists<Reward>(name));
}
