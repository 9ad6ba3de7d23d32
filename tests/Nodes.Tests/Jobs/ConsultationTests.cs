using ActorSat.Fuzzer;
using ActorSat.Fuzzer.Specialists;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Proofs;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class ConsultationTests : JobTestKit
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
    public void With_a_proof_they_stay_off()
    {
        using var proof = new DratWriter(Stream.Null, text: false, highestVariable: 1000);
        var result = Solve(Pigeons(25), proof, Repeatable);
        Assert.Equal((Answer.Unknown, 0), (result.Answer, result.SpecialistSeconds));
    }

    [Theory]
    [InlineData("counting")]
    [InlineData("symmetry", "specialists.counting=off")]
    [InlineData(null, "specialists.counting=off", "specialists.symmetry=off")]
    [InlineData(null, "specialists.enabled=off")]
    [InlineData(null, "memory-limit=1")]
    public void Switches_and_the_memory_limit_decide_who_answers(string? expected, params string[] settings)
    {
        using var consultation = Consult(Pigeons(12), settings, CancellationToken.None);
        for (int turn = 0; turn < 1000; turn++)
            consultation.OfferTurn(HourTicks);
        Assert.Equal(expected, consultation.Conclude(new JobResult(Answer.Unknown)).Specialist);
        Assert.Equal(expected is not null, consultation.Token.IsCancellationRequested);
    }

    [Fact]
    public void They_work_only_in_turns_that_are_due_and_not_after_a_cancellation()
    {
        using var cancellation = new CancellationTokenSource();
        using var consultation = Consult(Pigeons(60), [], cancellation.Token);
        consultation.OfferTurn(1_000_000);
        Assert.Equal(0, Spent());
        consultation.OfferTurn(HourTicks);
        double afterOneTurn = Spent();
        Assert.InRange(afterOneTurn, 0.005, 0.015);
        cancellation.Cancel();
        consultation.OfferTurn(HourTicks);
        Assert.Equal(afterOneTurn, Spent());

        double Spent() => consultation.Conclude(new JobResult(Answer.Unknown)).SpecialistSeconds;
    }

    private Consultation Consult(Formula formula, string[] more, CancellationToken cancellation)
    {
        var settings = SettingsReader.With([.. Repeatable, .. more]);
        return new Consultation(formula, settings, new MemoryGauge(settings.MemoryLimitBytes), Warnings.Enqueue, cancellation);
    }

    private JobResult Solve(Formula formula, DratWriter? proof, params string[] settings)
    {
        using var patience = new CancellationTokenSource(Patience);
        var runner = new JobRunner(formula, SettingsReader.With(settings), () => Task.FromResult(Sys)) { Proof = proof };
        return runner.Run(patience.Token);
    }
}
