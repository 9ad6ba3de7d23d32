using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Searches;
using ActorSat.Nodes.Tests.Jobs;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using Google.Protobuf;

namespace ActorSat.Nodes.Tests.Wire;

public sealed class CargoTests
{
    private const string Program = PoslJobTests.Solvers + "solver s implements once computation: random_start run [s(2)]";

    private static readonly Problem Triangle = new ModelB(3, 2, 1, 0.5m).Generate(0);
    private static readonly WorkerStatistics Nobody = new(default, "", new Counters());

    private readonly Cargo backtracking = Carried(
        new BacktrackingCargo(new BacktrackingJob(Triangle, new Strategy([Ordering.MaxDegree]) { ForwardChecking = true })));

    private readonly Cargo posl = Carried(PoslCargo.Unpack(new WireProgram { Source = Program, Problem = "queens:4" }, null));
    private readonly Cargo sat = Carried(new FormulaCargo(JobTestKit.Pigeons(2)));

    [Fact]
    public void Each_kind_of_job_arrives_as_it_left()
    {
        var onFormula = Carried(PoslCargo.Unpack(new WireProgram { Source = Program }, JobTestKit.Pigeons(2)));

        Assert.Equal(
            [("3 constraints", 6), ("a POSL program on queens:4", 8), ("9 clauses", 6), ("a POSL program on 9 clauses", 6)],
            new[] { backtracking, posl, sat, onFormula }.Select(cargo => (cargo.Size, cargo.ModelSize)));
        var back = ProblemCodec.Decode(ProblemCodec.Encode(Triangle));
        Assert.Equivalent(Triangle.Constraints, back.Constraints, strict: true);
        Assert.Same(back.Variables[0].Domain, back.Variables[2].Domain);
    }

    [Fact]
    public void A_problem_that_a_reader_would_not_make_is_bad()
    {
        Action<WireProblem>[] damages =
        [
            wire => wire.Variables.Clear(),
            wire => wire.Variables[0] = 1,
            wire => wire.Variables.Add(new int[Problem.MostVariables]),
            wire => wire.Domains[0].Values.Clear(),
            wire => wire.Domains[0].Values.Add(1),
            wire => wire.Domains[0].Values[0] = Relation.Any,
            wire => wire.Relations[0].Pairs.Add(0),
            wire => wire.Constraints.Add(0),
            wire => wire.Constraints[0] = wire.Constraints[1],
            wire => wire.Constraints[1] = 3,
            wire => wire.Constraints[2] = -1,
            wire => wire.Orderings.Clear(),
            wire => wire.Orderings.Add("best"),
        ];
        Assert.All(damages, damage =>
        {
            var wire = backtracking.Notes().Single().Problem;
            damage(wire);
            Assert.Throws<BadMessageException>(() => BacktrackingCargo.Unpack(wire));
        });
    }

    [Theory]
    [InlineData(Program + " run [s(5000)]", "queens:4")]
    [InlineData(Program, "queens:2000000000")]
    [InlineData(Program, "some/file.cnf")]
    public void A_node_holds_a_program_and_its_problem_to_the_limits(string source, string problem) =>
        Assert.Throws<UserException>(() => PoslCargo.Unpack(new WireProgram { Source = source, Problem = problem }, null));

    [Fact]
    public void Letters_phases_and_orders_survive_the_wire()
    {
        (Cargo, object)[] messages =
        [
            (posl, new SolverLetter(1, 3, 2, [4, 3, 2, 1], null, null)),
            (posl, new SolverLetter(1, 0, 0, [], "metropolis", [0.5])),
            (posl, new SolverLetter(1, 0, 0, [], "range", [0, double.PositiveInfinity])),
            (posl, new SolverPlaces([new(SolverPlace.Nobody, 3), new(7, 0)])),
            (sat, new BestPhases(1, [false, true, true, false, false, true, false])),
            (backtracking, new SearchPart(2, 1)),
        ];
        foreach (var (cargo, message) in messages)
            Assert.Equivalent(message, Deliver(cargo, message), strict: true);
    }

    [Fact]
    public void A_message_that_does_not_fit_the_job_is_bad()
    {
        var letter = new SolverLetter(1, 0, 0, [4, 3, 2, 1], null, null);
        (Cargo Cargo, object Message)[] misfits =
        [
            (posl, letter with { Values = [1, 2, 3] }),
            (posl, letter with { Place = -1 }),
            (posl, letter with { Place = 4096 }),
            (posl, letter with { Module = new string('x', 65) }),
            (posl, letter with { Module = "range", Parameters = new double[9] }),
            (posl, letter with { Module = "range", Parameters = [double.NaN] }),
            (posl, new SolverPlaces([new(0, 0)])),
            (posl, new SolverPlaces([new(0, 0), new(-2, 0)])),
            (posl, new SearchPart(0, 0)),
            (posl, new PullClauses(1)),
            (sat, letter),
            (sat, new BestPhases(1, new bool[9])),
            (backtracking, new SearchPart(3, 0)),
            (backtracking, new SearchPart(0, 2)),
            (backtracking, new SearchPart(0, -1)),
        ];
        Assert.All(misfits, misfit => Assert.Throws<BadMessageException>(() => Deliver(misfit.Cargo, misfit.Message)));
    }

    [Fact]
    public void Only_an_engine_may_refute_the_whole_problem()
    {
        var refutation = new WorkerResult(Nobody, Answer.Unsatisfiable, null);

        Assert.Same(refutation, sat.Checked(refutation));
        Assert.All([posl, backtracking], cargo => Assert.Throws<BadMessageException>(() => cargo.Checked(refutation)));
    }

    [Fact]
    public void A_node_gets_the_text_of_a_portfolios_program_and_never_opens_its_file()
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, Program);
        try
        {
            var layers = SettingsCodec.Encode(SettingsReader.With($"configurations.mine.posl={path}", "line-up=[mine]")).ToList();

            Assert.Equal(Program, SettingsCodec.Decode(layers).LineUp[0].Program);
            Assert.Throws<UserException>(() => SettingsCodec.Decode(layers[..^1]));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Cargo Carried(Cargo cargo)
    {
        var unpacker = new Unpacker(cargo.NewOffer());
        return cargo.Notes().Select(note => unpacker.Add(Note.Parser.ParseFrom(note.ToByteArray()))).OfType<Cargo>().Single();
    }

    private static object Deliver(Cargo cargo, object message) => message is IPeerMessage mail
        ? cargo.Decode(MailCodec.Encode(mail, 1, 0))
        : cargo.Decode(OrderCodec.Encode(new ForWorkers([0], message)));
}
