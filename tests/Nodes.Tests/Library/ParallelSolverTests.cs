using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using ActorSat.Fuzzer;
using ActorSat.Solver;
using Akka.Actor;
using Akka.Event;

namespace ActorSat.Nodes.Tests.Library;

/// <summary>The public API of ActorSat.Nodes. Its tests take turns, since they would see each other's metrics.</summary>
[Collection(nameof(ParallelSolverTests))]
public sealed class ParallelSolverTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    // The specialists would answer for the pigeons before the workers could.
    private const string WorkersOnly = "specialists.enabled=off";

    // On the simulated clock the workers always take over, however slowly the actor system starts.
    private static readonly ParallelSolverOptions TwoWorkers =
        new() { Workers = 2, Settings = ["clock.enabled=on", WorkersOnly] };

    private readonly SatFormula formula = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_model_is_in_the_callers_numbers_and_obeys_the_assumptions(bool withProof)
    {
        formula.AddAtMost(2, [9_000_000, 5, 70, 71]);
        formula.AddClause(-70, 9_000_000);
        var solving = ParallelSolver.SolveAsync(formula, [70, -123], new() { Proof = withProof ? Stream.Null : null });
        formula.AddClause();

        var model = (await solving).Model;
        Assert.All([70, -123, 9_000_000, -5, -71], literal => Assert.True(model[literal]));
    }

    [Theory]
    [InlineData(ProofFormat.Binary)]
    [InlineData(ProofFormat.LratText)]
    public async Task A_proof_is_for_the_clauses_as_they_are_written_and_then_the_assumptions(ProofFormat format)
    {
        formula.AddClause(9_000_000, 5);
        int on = Pigeons.AddSwitched(formula, holes: 11);
        using MemoryStream proof = new(), dimacs = new();

        var result = await ParallelSolver.SolveAsync(formula, [on], new() { Proof = proof, ProofFormat = format, Verify = true });

        formula.WriteDimacs(dimacs);
        var written = new SatFormula();
        written.ReadDimacs(new MemoryStream(dimacs.ToArray()));
        Assert.Equal(SatStatus.Unsatisfiable, result.Status);
        Assert.False(written.CheckProof(new MemoryStream(proof.ToArray()), out _));
        written.AddClause(on);
        Assert.True(written.CheckProof(new MemoryStream(proof.ToArray()), out string reason), reason);
    }

    [Fact]
    public async Task Workers_refute_assumptions_and_the_metrics_agree_with_the_last_report()
    {
        var sums = new ConcurrentDictionary<string, long>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == ParallelSolver.MeterName)
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<double>((_, _, tags, _) => Add($"{tags[0].Value}", 1));
        listener.Start();

        int on = Pigeons.AddSwitched(formula, holes: 8);
        SolveProgress? last = null;
        var result = await ParallelSolver.SolveAsync(formula, [on], TwoWorkers, new Reports(report => last = report));

        Assert.Equal([on], result.FailedAssumptions);
        Assert.True(last is { Workers: 2, Conflicts: > 0, ImportedClauses: > 0 }, $"{last}");
        Assert.Equal((last.Conflicts, 0, 1), (sums["actorsat.conflicts"], sums["actorsat.workers"], sums["unsatisfiable"]));

        void Add(string name, long value) => sums.AddOrUpdate(name, value, (_, sum) => sum + value);
    }

    [Fact]
    public async Task A_borrowed_system_needs_no_settings_and_gets_no_dead_letters_from_cancelled_solves()
    {
        int on = Pigeons.AddSwitched(formula, holes: 14);
        var system = ActorSystem.Create("borrowed");
        using var letters = Inbox.Create(system);
        system.EventStream.Subscribe<DeadLetter>(letters.Receiver);
        try
        {
            await Task.WhenAll(CancelOnceWorkingAsync(), CancelOnceWorkingAsync());
            await CancelOnceWorkingAsync();

            letters.Receiver.Tell("no letter before this");
            Assert.Equal("no letter before this", await letters.ReceiveAsync(Patience));
            Assert.Equal(("INFO", true), (system.Settings.LogLevel, system.Settings.LogDeadLetters > 0));
        }
        finally
        {
            await system.Terminate();
        }

        async Task CancelOnceWorkingAsync()
        {
            using var cancellation = new CancellationTokenSource(Patience);
            bool worked = false;
            var reports = new Reports(report =>
            {
                if (worked |= report.Workers == 3)
                    cancellation.Cancel();
            });
            var options = new ParallelSolverOptions { Workers = 3, ActorSystem = system, Settings = [WorkersOnly] };
            var solving = ParallelSolver.SolveAsync(formula, [on], options, reports, cancellation.Token);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solving);
            Assert.True(worked && solving.IsCanceled);
        }
    }

    [Fact]
    public async Task A_time_limit_gives_no_answer_and_a_failing_handler_ends_the_solve()
    {
        int on = Pigeons.AddSwitched(formula, holes: 14);
        var limited = ParallelSolver.SolveAsync(
            formula, [on], new() { TimeLimit = TimeSpan.FromMilliseconds(20), Settings = [WorkersOnly] });
        Assert.Equal(SatStatus.Unknown, (await limited.WaitAsync(Patience)).Status);

        var failing = ParallelSolver.SolveAsync(formula, [on], TwoWorkers, new Reports(_ => throw new FormatException()));
        await Assert.ThrowsAsync<FormatException>(() => failing.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_specialist_refutes_an_assumption_and_not_the_formula()
    {
        int on = Pigeons.AddSwitched(formula, holes: 20);
        Assert.Equal([on], (await ParallelSolver.SolveAsync(formula, [on], new() { TimeLimit = Patience })).FailedAssumptions);
        Assert.False((await ParallelSolver.SolveAsync(formula, [])).Model[on]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Only_the_assumptions_that_matter_are_blamed(bool verify)
    {
        formula.AddClause(9_000_000, 5);
        int on = Pigeons.AddSwitched(formula, holes: 7), both = formula.NewVariable(), half = formula.NewVariable();
        formula.AddClause(-both, -half, on);

        var result = await ParallelSolver.SolveAsync(formula, [5, half, -9_000_000, both, half], new() { Verify = verify });

        Assert.Equal([half, both], result.FailedAssumptions);
    }

    [Fact]
    public void An_open_solver_answers_call_after_call_and_a_cancelled_one_leaves_it_fit()
    {
        using var solver = new ParallelSatSolver(new() { Workers = 3 });
        int small = Pigeons.AddSwitched(solver, holes: 8), huge = Pigeons.AddSwitched(solver, holes: 24);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));

        Assert.Equal([small], solver.Solve([-huge, small]).FailedAssumptions);
        Assert.Throws<OperationCanceledException>(() => solver.Solve([huge], cancellationToken: cancellation.Token));
        Assert.Equal(SatStatus.Unknown, solver.Solve([huge], conflictLimit: 5000).Status);
        Assert.False(solver.Solve([-huge]).Model[small]);
        solver.AddClause(small);
        Assert.Empty(solver.Solve([-huge]).FailedAssumptions);
    }

    [Fact]
    public void An_open_solver_refuses_what_belongs_to_one_solve()
    {
        Assert.Contains(
            "no proof", Assert.Throws<ArgumentException>(() => new ParallelSatSolver(new() { Verify = true })).Message);
        Assert.Contains(
            "each call", Assert.Throws<ArgumentException>(() => new ParallelSatSolver(new() { TimeLimit = Patience })).Message);
    }

    [Fact]
    public async Task Bad_options_name_their_fault()
    {
        await Refused("Workers", new() { Workers = -1 });
        await Refused("TimeLimit", new() { TimeLimit = TimeSpan.FromSeconds(-1) });
        await Refused("HOST:PORT", new() { Join = ["no port"] });
        await Refused("sed", new() { Settings = ["sed=1"] });

        async Task Refused(string cause, ParallelSolverOptions options) => Assert.Contains(
            cause, (await Assert.ThrowsAsync<ArgumentException>(() => ParallelSolver.SolveAsync(formula, [], options))).Message);
    }

    private sealed class Reports(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
