using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Nodes.Tests.Sharing;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

/// <summary>A POSL program in a SAT portfolio.</summary>
public sealed class PhaseTests : JobTestKit
{
    private const string Quitter = "abstract solver a computation: I begin I end solver s implements a computation: random_start";

    private static readonly string[] Hurried = [.. Samples.Hurried, "clock.enabled=on", "worker.report-ticks=10000"];

    [Fact]
    public void An_engine_that_is_sent_a_model_as_phases_goes_straight_to_it()
    {
        var formula = Samples.Random(2000, planted: true);
        bool[] planted = [.. Enumerable.Range(0, 2001).Select(variable => Rng.Mix((ulong)variable) % 2 == 0)];
        WorkerResult? AfterOneRound(params object[] mail)
        {
            var settings = SettingsReader.With("clock.enabled=on", "engine.lucky=off");
            using var factory = new SatWorkerFactory(formula, settings);
            Sys.ActorOf(factory.Worker(default, new Uplink(TestActor, null))).Tell(new Advance(0, 500_000, mail));
            return ExpectMsg<RoundDone>().Mail.Select(held => held.Message).OfType<WorkerResult>().SingleOrDefault();
        }

        Assert.Null(AfterOneRound());
        Assert.Equal(0, AfterOneRound(new BestPhases(1, planted))?.Statistics.Counters.Conflicts);
    }

    [Fact]
    public void Each_engine_gets_the_best_assignment_once()
    {
        var formula = Pigeons(3);
        using var factory = new SatWorkerFactory(formula, SettingsReader.With([.. Hurried, "line-up=[probsat, default]"]));
        var worker = Sys.ActorOf(factory.Worker(default, new Uplink(TestActor, null)));
        long now = 0;
        HeldMessage[] Round(params int[] ids)
        {
            worker.Tell(new Advance(now, now += 100_000, [new Roster([.. ids.Select(id => new Peer(id, 0, TestActor))])]));
            return [.. ExpectMsg<RoundDone>().Mail.Where(held => held.Message is BestPhases)];
        }

        var first = Assert.Single(Round(0, 1, 2));
        Assert.Equal((1, 1), (first.To, FalseClauses(formula, ((BestPhases)first.Message).Values)));
        Assert.Equal(3, Assert.Single(Round(0, 1, 2, 3)).To);
    }

    [Theory]
    [InlineData("line-up=[default, probsat]", "sharing.policy=auto")]
    [InlineData("line-up=[probsat, default, stable]", "sharing.policy=sync")]
    [InlineData("line-up=[mine, default]", "configurations.mine.posl-text=" + Quitter)]
    public void Engines_take_the_phases_and_the_proof_holds(params string[] changes)
    {
        var formula = Pigeons(7);
        using var stream = new MemoryStream();

        var result = Solve(formula, stream, ["workers=3", .. changes]);

        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        Assert.All(result.Workers, worker =>
            Assert.True(worker.Sum(stats => stats.Counters.Advised) > 0 == worker.BestCost is null, $"worker {worker.Id}"));
        Assert.True(result.Sum(stats => stats.Counters.Advised) > 0);
        stream.Position = 0;
        var verdict = ProofChecker.CheckEveryStep(formula, stream, "proof", requireRefutation: true);
        Assert.True(verdict.Verified, verdict.Reason);
    }

    [Fact]
    public void Alone_it_finds_a_model_of_the_original_formula_but_never_a_refutation()
    {
        string[] alone = ["workers=1", "line-up=[probsat]", "engine.lucky=off"];
        var formula = Samples.Random(300, planted: true);

        var found = Solve(formula, null, alone);

        Assert.Equal(0, FalseClauses(formula, found.Model!));
        Assert.True(found.Sum(stats => stats.Iterations) > 0);
        Assert.Equal(Answer.Unknown, Solve(Pigeons(7), null, [.. alone, "clock.limit-ticks=3000000"]).Answer);
    }

    [Fact]
    public void A_program_is_read_and_checked_only_if_the_line_up_has_it()
    {
        const string Broken = "configurations.mine.posl-text=solver s implements nothing";
        Assert.False(SettingsReader.With(Broken, "configurations.other.posl=missing.posl").RunsPosl(0));
        var refusal = Assert.Throws<UserException>(() => SettingsReader.With(Broken, "line-up=[mine]"));
        Assert.Contains("posl-text:1:", refusal.Message);
    }

    private static int FalseClauses(Formula formula, bool[] values)
    {
        int count = 0;
        foreach (var clause in formula)
            count += clause.ToArray().Any(literal => values[Math.Abs(literal)] == literal > 0) ? 0 : 1;
        return count;
    }

    private JobResult Solve(Formula formula, Stream? proof, string[] changes) =>
        Solve(new SatPayload(formula), [.. Hurried, .. changes], proof);
}
