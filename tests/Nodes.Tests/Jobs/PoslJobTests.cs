using ActorSat.Csp.Posl;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Searches;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class PoslJobTests : JobTestKit
{
    /// <summary>Solvers that repair queens, draw them blindly and send the draws, only listen, and give up at once.</summary>
    internal const string Solvers = """
        abstract solver repair computation: I, V, S, A begin forever [I -> while stale < 100 [V -> S -> A]] end
        abstract solver draw computation: I begin forever [send(I)] end
        abstract solver listen computation: I communication: M begin forever [M or I] end
        abstract solver once computation: I begin I end

        """;

    private const string Able = "solver able implements repair computation: permutation, conflict, first, always\n";
    private const string Blind = "solver blind implements draw computation: permutation\n";
    private const string Listener = "solver listener implements listen computation: permutation communication: last\n";
    private const string Quitter = "solver quitter implements once computation: permutation\n";

    private static readonly string[] Simulated = ["clock.enabled=on", "clock.round-ticks=20000", "worker.slice-ticks=5000"];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Solvers_take_turns_so_the_last_of_many_gets_to_its_solution(int workers)
    {
        var posl = Compile(Blind + Able + "run [blind(10), able]");

        var result = await Run(posl.ToJob(SettingsReader.With(), workers));

        Assert.NotNull(posl.Encoding.ToCheckedSolution(result.Model!));
        Assert.Equal("able", result.Workers[result.Winner!.Value].Lives[^1].Configuration);
    }

    [Fact]
    public async Task The_solver_of_a_worker_that_is_retired_goes_to_another()
    {
        var job = Compile(Blind + Able + "run [blind, able]").ToJob(SettingsReader.With("worker.restart-limit=0"), 2);
        var (real, puppet) = (job.Factory, NewJob(2).Factory);
        job = job with { Factory = (ticket, uplink) => (ticket.Id == 1 ? puppet : real)(ticket, uplink) };
        var supervisor = Start(job);
        Assert.Equal(1, Mail(1).FishForMessage<SolverPlaces>(_ => true).Places[1].Worker);

        supervisor.Tell(new ForWorkers([1], Crash.Instance));

        var result = await Outcome(job);
        Assert.Equal((Answer.Satisfiable, 0, Departure.Retired), (result.Answer, result.Winner, result.Workers[1].Departure));
    }

    [Theory]
    [InlineData(5, 2, false)]
    [InlineData(1, 3, false)]
    [InlineData(5, 2, true)]
    public async Task A_program_that_runs_out_gives_no_answer(int solvers, int workers, bool headStart)
    {
        var (posl, settings) = (Compile(Quitter + $"run [quitter({solvers})]"), SettingsReader.With());
        Assert.Null(posl.SearchWhile(() => headStart, settings, workers, default));

        var result = await Run(posl.ToJob(settings, workers));

        Assert.Equal((Answer.Unknown, "every solver has ended without a solution"), (result.Answer, result.Shortfall));
        Assert.All(result.Workers, worker => Assert.True(worker.BestCost > 0));
    }

    [Fact]
    public async Task Workers_run_different_seeds_of_a_lone_solver_and_the_simulated_clock_repeats_them()
    {
        async Task<long?[]> Costs(int seed)
        {
            var result = await Run(Compile(Quitter, "queens:5000").ToJob(SettingsReader.With([.. Simulated, $"seed={seed}"]), 3));
            return [.. result.Workers.Select(worker => worker.BestCost)];
        }
        long?[] costs = await Costs(1);

        Assert.Distinct(costs);
        Assert.Equal(costs, await Costs(1));
        Assert.NotEqual(costs, await Costs(2));
    }

    [Fact]
    public async Task Spare_workers_run_copies_of_the_set_whose_letters_stay_within_the_copy()
    {
        var posl = Compile(Blind + Listener + "connect [blind.I] to [listener.M]");

        var result = await Run(posl.ToJob(SettingsReader.With([.. Simulated, "clock.limit-ticks=200000"]), 5));

        var lives = result.Workers.Select(worker => worker.Lives[0]).ToList();
        Assert.Equal(["blind", "listener", "blind", "listener", "blind"], lives.Select(life => life.Configuration));
        Assert.Equal([true, false, true, false, false], lives.Select(life => life.Exported > 0));
        Assert.Equal([false, true, false, true, false], lives.Select(life => life.Accepted > 0));
    }

    [Fact]
    public async Task A_head_start_changes_nothing_in_the_search_of_a_lone_worker()
    {
        async Task<JobResult> Solve(int earlySlices)
        {
            var (posl, settings) = (Compile(Able, "queens:300"), SettingsReader.With("worker.slice-ticks=500"));
            return posl.SearchWhile(() => earlySlices-- > 0, settings, 1, default) ?? await Run(posl.ToJob(settings, 1));
        }
        var (none, some, whole) = (await Solve(0), await Solve(3), await Solve(int.MaxValue));

        Assert.NotNull(none.Model);
        Assert.All([some, whole], other => Assert.Equal(none.Model, other.Model));
        Assert.Equal(none.Sum(life => life.Iterations), some.Sum(life => life.Iterations));
    }

    [Fact]
    public void A_letter_that_does_not_fit_is_dropped_and_counted()
    {
        var set = Compile(Blind + Listener + "connect [blind.I] to [listener.M]", "queens:4").Solvers;
        var turns = new SolverTurns(set, worker: 1, seed: 0, SettingsReader.With());
        turns.Take([new(0, 0), new(1, 0)]);
        var good = new SolverLetter(0, Place: 1, Port: 0, [1, 2, 3, 4], null, null);

        SolverLetter[] letters =
        [
            good, good with { Place = 0 }, good with { Place = 9 }, good with { Port = 1 }, good with { Values = [1, 2, 3, 9] },
            good with { Values = [], Module = "first", Parameters = [] },
        ];
        Array.ForEach(letters, turns.Deliver);

        Assert.Equal((6, 1), (turns.Figures(default).Received, turns.Figures(default).Accepted));
    }

    [Fact]
    public void A_false_solution_does_not_pass_the_job()
    {
        var posl = Compile(Able, "queens:4");
        var verify = posl.ToJob(SettingsReader.With(), 1).Verify;

        Assert.NotNull(verify(posl.Encoding.ToModel([2, 4, 1, 3])));
        Assert.Null(verify(posl.Encoding.ToModel([2, 4, 3, 1])));
        Assert.Null(verify([true]));
    }

    private static PoslJob Compile(string program, string problem = "queens:60") =>
        new(SolverSet.Compile(Solvers + program, "test", BuiltInProblems.Parse(problem)));

    private Task<JobResult> Run(Job job)
    {
        Start(job);
        return Outcome(job);
    }
}
