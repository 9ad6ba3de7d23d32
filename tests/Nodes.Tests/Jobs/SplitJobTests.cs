using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Nodes.Tests.Sharing;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Tests.Jobs;

/// <summary>Whole jobs that split, on one machine and on a simulated network.</summary>
public sealed class SplitJobTests : JobTestKit
{
    private static readonly Formula Unsatisfiable = Samples.Random(190, planted: false);

    private static readonly string[] Lossy =
    [
        "clock.enabled=on", "network.node-workers=2", "network.sites=2", "network.slow-every=3", "cluster.pull-spacing=2",
        "network.between-sites.delay=3ms", "network.between-sites.loss=0.05", "network.between-sites.bytes-per-second=500000",
    ];

    [Theory]
    [InlineData(true, "workers=8")]
    [InlineData(false, "workers=7")]
    [InlineData(false, "workers=8", "split.mode=off")]
    [InlineData(true, "workers=1", "split.mode=on")]
    [InlineData(true, "workers=4", "split.mode=on", "clock.oscillating-workers=3", "clock.oscillation-ticks=600000")]
    public void The_mode_and_the_workers_decide_whether_it_splits_and_the_proof_holds(bool splits, params string[] settings) =>
        Assert.Equal(splits, Refute(["clock.enabled=on", .. settings]).Sum(each => each.Counters.CubesRefuted) > 0);

    [Fact]
    public void In_real_time_the_proof_holds_and_a_model_is_found()
    {
        string[] settings = ["workers=4", "split.mode=on", "split.cube-ticks=50000"];
        Refute(settings);
        var formula = Samples.Random(400, planted: true);
        var result = Solve(new SatPayload(formula), [.. Samples.Hurried, .. settings]);
        Assert.True(ModelChecker.Check(formula, result.Model).Verified);
    }

    [Fact]
    public void On_a_lossy_network_a_run_repeats_and_clauses_cross_between_nodes()
    {
        var (first, second) = (Refute([.. Lossy, "workers=8"]), Refute([.. Lossy, "workers=8"]));

        Assert.Equal((first.SpanTicks, first.NetworkBytes), (second.SpanTicks, second.NetworkBytes));
        Assert.Equal(["local", "node-1", "node-2", "node-3"], first.Workers.Select(worker => worker.Node).Distinct());
        Assert.Contains(first.Workers, worker => worker.Incarnations[0].Uses.Keys.Any(peer => peer / 2 != worker.Id / 2));
    }

    [Fact]
    public void In_a_short_run_only_one_worker_of_a_far_node_takes_cubes()
    {
        var workers = Refute(
        [
            "clock.enabled=on", "workers=12", "split.mode=on", "split.cube-ticks=100000", "network.node-workers=4",
            "network.sites=2", "network.between-sites.delay=10ms",
        ]).Workers;

        var takers = workers.Where(worker => worker.Sum(each => each.Counters.CubesSplit + each.Counters.CubesRefuted) > 0);
        Assert.InRange(takers.Count(worker => worker.Node == "node-1"), 0, 1);
        Assert.Equal(4, takers.Count(worker => worker.Node == "node-2"));
    }

    [Fact]
    public void A_slow_node_does_half_the_work()
    {
        // With no messages to pay for, all of a worker's time is search.
        var workers = Refute([.. Lossy, "workers=6", "sharing.policy=none"]).Workers;

        double slow = workers[4].Sum(each => each.Ticks), quick = workers[2].Sum(each => each.Ticks);
        Assert.InRange(slow / quick, 0.45, 0.55);
    }

    [Fact]
    public void Messages_take_their_delay_and_queue_for_the_bytes_of_their_link()
    {
        var layer = HoconFiles.Read(Path.Combine(AppContext.BaseDirectory, "two-sites.conf"));
        var settings = SettingsReader.Read([layer, HoconFiles.Assignment("clock.enabled=on", "test")]).Network!;
        var network = new SimulatedNetwork(settings, seed: 0);
        var pull = new PullClauses(1);
        long bytes = Protocol.Wire.WireSize.Of(pull);

        Assert.Equal(50_000 + 100 * bytes, network.Arrival(2, 0, pull, 0));
        var far = Enumerable.Range(0, 10_000).Select(_ => network.Arrival(1, 0, pull, 0)).OfType<long>().ToList();

        Assert.InRange(far.Count, 9860, 9940);
        Assert.Equal(3_000_000 + 1000 * bytes * far.Count, far[^1]);
        Assert.Equal([1, 1, 2, 1], new[] { 0, 23, 24, 32 }.Select(settings.SlowdownOf));
    }

    [Fact]
    public void A_simulated_network_needs_the_simulated_clock() => Assert.Contains(
        "needs --deterministic", Assert.Throws<UserException>(() => SettingsReader.With("network.node-workers=8")).Message);

    private JobResult Refute(string[] settings)
    {
        using var proof = new MemoryStream();
        var result = Solve(new SatPayload(Unsatisfiable), settings, proof);
        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        Assert.Empty(Warnings);
        proof.Position = 0;
        var verdict = ProofChecker.CheckEveryStep(Unsatisfiable, proof, "proof", requireRefutation: true);
        Assert.True(verdict.Verified, verdict.Reason);
        return result;
    }
}
