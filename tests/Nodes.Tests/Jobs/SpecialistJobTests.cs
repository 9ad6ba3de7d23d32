using ActorSat.Fuzzer;
using ActorSat.Fuzzer.Specialists;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class SpecialistJobTests : JobTestKit
{
    private const long HourTicks = 360_000_000_000;

    private static readonly string[] Repeatable = ["clock.enabled=on", "clock.limit-ticks=25000000", "workers=2"];

    [Fact]
    public void A_specialist_ends_a_job_that_workers_never_would()
    {
        var result = Solve(Pigeons(25), null, "workers=4");
        Assert.Equal((Answer.Unsatisfiable, "counting", null), (result.Answer, result.Specialist, result.Winner));
    }

    [Fact]
    public void On_the_simulated_clock_a_model_comes_at_the_same_tick_every_time()
    {
        var formula = FormulaGenerator.ToFormula(Families.Equations(1000, 1000, 100, planted: true, new Rng(1)).Clauses);
        string[] settings = ["clock.enabled=on", "workers=4"];
        var (first, second) = (Solve(formula, null, settings), Solve(formula, null, settings));
        Assert.Equal((Answer.Satisfiable, "parity"), (first.Answer, first.Specialist));
        Assert.True(ModelChecker.Check(formula, first.Model).Verified);
        Assert.Equal(first.Model, second.Model);
        Assert.Equal((first.SpanTicks, first.SpecialistSeconds), (second.SpanTicks, second.SpecialistSeconds));
    }

    [Fact]
    public void With_a_proof_their_refutation_has_one()
    {
        using var proof = new MemoryStream();
        var result = Solve(Pigeons(13), proof, "clock.enabled=on", "workers=2");
        Assert.Equal((Answer.Unsatisfiable, "counting"), (result.Answer, result.Specialist));
        proof.Position = 0;
        Assert.True(ProofChecker.Check(Pigeons(13), proof, "proof").Verified);
    }

    [Theory]
    [InlineData("counting")]
    [InlineData("symmetry", "specialists.counting=off")]
    [InlineData(null, "specialists.counting=off", "specialists.symmetry=off")]
    [InlineData(null, "specialists.enabled=off")]
    [InlineData(null, "memory-limit=1")]
    public void Switches_and_the_memory_limit_decide_who_answers(string? expected, params string[] settings)
    {
        using var specialists = NewScheduler(Pigeons(12), settings);
        var turns = Enumerable.Range(0, 1000).Select(_ => specialists.OfferTurn(HourTicks));
        Assert.Equal(expected, turns.FirstOrDefault(finding => finding is not null)?.Specialist);
    }

    [Fact]
    public void They_work_only_in_turns_that_are_due_and_not_after_the_end()
    {
        var specialists = NewScheduler(Pigeons(60));
        specialists.OfferTurn(1_000_000);
        Assert.Equal(0, specialists.Seconds);
        specialists.OfferTurn(HourTicks);
        double afterOneTurn = specialists.Seconds;
        Assert.InRange(afterOneTurn, 0.005, 0.015);
        specialists.Dispose();
        specialists.OfferTurn(HourTicks);
        Assert.Equal(afterOneTurn, specialists.Seconds);
    }

    [Fact]
    public void The_first_worker_reports_their_answer_as_it_would_its_own()
    {
        var formula = Pigeons(25);
        using var specialists = NewScheduler(formula);
        using var factory = new SatWorkerFactory(formula, SettingsReader.With(), null, specialists);

        var worker = Sys.ActorOf(factory.Worker(default, new Uplink(TestActor, null)));

        var result = FishForMessage<WorkerResult>(_ => true);
        Assert.Equal((Answer.Unsatisfiable, "counting", worker), (result.Answer, result.Specialist, LastSender));
    }

    private SpecialistScheduler NewScheduler(Formula formula, params string[] more)
    {
        var settings = SettingsReader.With([.. Repeatable, .. more]);
        return new(formula, settings, new MemoryGauge(settings.MemoryLimitBytes), new WarningObserver(Warnings.Enqueue));
    }

    private JobResult Solve(Formula formula, Stream? proof, params string[] settings) =>
        Solve(new SatPayload(formula), settings, proof);
}
