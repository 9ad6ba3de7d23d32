using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Tests.Sharing;

/// <summary>Whole jobs under each policy.</summary>
public sealed class PolicyTests : Jobs.JobTestKit
{
    private static readonly Formula Unsatisfiable = Samples.Random(150, planted: false);
    private static readonly Formula Satisfiable = Samples.Random(200, planted: true);

    public static TheoryData<string> Policies => ["auto", "none", "all", "random", "bess", "gossip", "sync"];

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_policy_finds_a_model(string policy)
    {
        var result = Solve(Satisfiable, null, policy, "workers=4");
        Assert.Equal(Answer.Satisfiable, result.Answer);
        Assert.True(ModelChecker.Check(Satisfiable, result.Model!).Verified);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_policy_gives_a_valid_proof_in_real_time(string policy) => Refute(policy, "workers=4");

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_simulated_run_repeats_exactly_with_workers_coming_and_going_and_a_proof_or_none(string policy)
    {
        string[] settings = ["workers=5", "clock.enabled=on", "clock.oscillating-workers=4", "clock.delay-ticks=15000"];
        var first = Refute(policy, settings);
        Assert.Equal(Describe(first), Describe(Solve(Unsatisfiable, null, policy, settings)));
        Assert.Equal(9, first.Workers.Count);
        Assert.Equal(policy != "none", first.Sum(stats => stats.Used) > 0);
        Assert.Equal(policy != "none", first.Sum(stats => stats.SentLiterals) > 0);
    }

    [Theory]
    [InlineData("bess", "reward=size", "threshold=m1")]
    [InlineData("bess", "reward=lbd", "threshold=m2")]
    [InlineData("bess", "reward=size-lbd", "threshold=m3")]
    [InlineData("bess", "reward=ah", "selection=ucb")]
    [InlineData("gossip", "reward=accepted-lbd", "selection=greedy")]
    [InlineData("gossip", "topology=ring", "selection=bess")]
    [InlineData("auto", "store=gossip", "links=2")]
    public void Parts_combine_freely(string policy, params string[] changes)
    {
        var result = Refute(
            policy, ["workers=5", "clock.enabled=on", .. changes.Select(change => $"sharing.policies.{policy}.{change}")]);
        Assert.True(result.Sum(stats => stats.Accepted) > 0);
    }

    [Fact]
    public void Pulls_follow_the_users_graph()
    {
        var result = Refute("gossip", "workers=3", "clock.enabled=on", "sharing.graph=*Vertices 3\n*Arcs\n1 3\n3 2\n2 1");
        Assert.Equal([2, 0, 1], result.Workers.Select(worker => Assert.Single(worker.Incarnations[0].Pulls).Key));
    }

    [Fact]
    public void With_the_shipped_defaults_sharing_shortens_the_span_and_delay_and_seed_change_the_run()
    {
        var payload = new SatPayload(Samples.Random(230, planted: false));
        long Span(params string[] more) => Solve(payload, ["workers=8", "clock.enabled=on", .. more]).SpanTicks;
        long shared = Span();
        Assert.InRange(shared, 0, 0.8 * Span("sharing.policy=none"));
        Assert.InRange(shared, 0, Span("clock.delay-ticks=10000000") - 1);
        Assert.NotEqual(shared, Span("seed=1"));
    }

    private static string Describe(JobResult result) => string.Join(
        '\n', result.Workers.SelectMany(worker => worker.Incarnations).Select(stats => $"{stats} {string.Join(' ', stats.Pulls)}")
            .Append($"{result.SpanTicks} {result.Winner} {result.SharedLiterals}"));

    private JobResult Refute(string policy, params string[] settings)
    {
        using var stream = new MemoryStream();
        var result = Solve(Unsatisfiable, stream, policy, settings);
        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        var verdict = ProofChecker.Check(Unsatisfiable, new MemoryStream(stream.ToArray()), "proof");
        Assert.True(verdict.Verified, verdict.Reason);
        return result;
    }

    private JobResult Solve(Formula formula, Stream? proof, string policy, params string[] more)
    {
        string[] settings = [.. Samples.Hurried, $"sharing.policy={policy}", $"sharing.policies.{policy}.pull-ticks=20000"];
        var result = Solve(new SatPayload(formula), [.. settings, .. more], proof);
        Assert.All(result.Workers, worker => Assert.Equal(0, worker.Crashes));
        return result;
    }
}
