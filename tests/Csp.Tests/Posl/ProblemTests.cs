using ActorSat.Csp.Posl;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver.Formulas;

namespace ActorSat.Csp.Tests.Posl;

public class ProblemTests
{
    [Theory]
    [InlineData("queens:5")]
    [InlineData("queens:40")]
    [InlineData("costas:4")]
    [InlineData("costas:11")]
    [InlineData("costas:12")]
    [InlineData("golomb:4-7")]
    [InlineData("golomb:9-50")]
    [InlineData("golfers:2-2-2")]
    [InlineData("golfers:4-3-6")]
    [InlineData("cnf")]
    public void Incremental_costs_agree_with_recomputation_and_the_checker(string spec)
    {
        var problem = Bench.ProblemOf(spec);
        var machine = new Machine(problem, seed: 3);
        var (configuration, moves, fresh) = (new Configuration(machine), new MoveList(problem.Size), problem.NewCostModel());
        machine.Layout.FillRandomly(machine.Draft);
        configuration.Load(machine.Draft);
        long lowest = configuration.Cost;

        for (int step = 0; step < 600; step++)
        {
            int[] values = [.. configuration.Values];
            Assert.Equal(DefinedCost(spec, values), configuration.Cost);
            Assert.Equal(configuration.Cost, fresh.Load(values));
            Assert.Equal(configuration.Cost == 0, problem.IsSolution(values));
            long[] blames = [.. Enumerable.Range(0, problem.Size).Select(variable => fresh.Blame(values, variable))];
            Assert.Equal(blames, configuration.Blames(0, problem.Size).ToArray());
            Assert.Equal(configuration.Cost == 0, blames.All(blame => blame == 0));
            Assert.Equal(lowest = Math.Min(lowest, configuration.Cost), fresh.Load(machine.Best.Values));

            var range = RandomRange(machine, values, moves);
            long[] deltas = [.. configuration.Deltas(range, untilGain: false)];
            for (int index = 0; index < range.Count; index++)
            {
                int[] neighbour = [.. values];
                range[index].ApplyTo(neighbour);
                Assert.True(machine.Layout.Fits(neighbour));
                Assert.Equal(fresh.Load(neighbour) - configuration.Cost, deltas[index]);
                Assert.Equal(deltas[index], configuration.Delta(range[index]));
            }
            configuration.Apply(range[machine.Rng.Coin() ? deltas.IndexOf(deltas.Min()) : machine.Rng.Below(range.Count)]);
        }
    }

    [Theory]
    [InlineData("queens:4", new[] { 2, 4, 1, 3 }, true)]
    [InlineData("queens:4", new[] { 1, 3, 0, 2 }, false)]
    [InlineData("queens:4", new[] { 1, 1, 1, 1 }, false)]
    [InlineData("queens:4", new[] { 2, 4, 1 }, false)]
    [InlineData("costas:4", new[] { 2, 1, 3, 4 }, true)]
    [InlineData("costas:4", new[] { 2, 4, 1, 3 }, false)]
    [InlineData("golomb:4-6", new[] { 0, 1, 4, 6 }, true)]
    [InlineData("golomb:4-6", new[] { 0, 4, 1, 6 }, false)]
    [InlineData("golomb:4-7", new[] { 0, 1, 4, 6 }, false)]
    [InlineData("golomb:4-6", new int[0], false)]
    [InlineData("golfers:2-2-2", new[] { 1, 2, 3, 4, 1, 3, 2, 4 }, true)]
    [InlineData("golfers:2-2-2", new[] { 1, 2, 3, 4, 4, 3, 2, 1 }, false)]
    [InlineData("golfers:2-2-2", new[] { 1, 2, 3, 4, 1, 3, 1, 4 }, false)]
    [InlineData("cnf", new[] { 1, 0 }, false)]
    public void The_checkers_know_a_solution(string spec, int[] values, bool solution) =>
        Assert.Equal(solution, Bench.ProblemOf(spec).IsSolution(values));

    [Fact]
    public void A_cost_model_that_calls_a_false_solution_is_caught()
    {
        var solver = new Bench { Problem = new Liar() }.Compile("start").Create(0, 1);
        Assert.Contains("no solution", Assert.Throws<InvalidOperationException>(() => solver.Run(100)).Message);
        Assert.Null(solver.Best());
    }

    [Fact]
    public void A_problem_without_any_configuration_is_refused() =>
        Assert.Throws<ArgumentException>(() => new Bench { Problem = new Crowded() }.Compile("start"));

    [Theory]
    [InlineData("", 0)]
    [InlineData("1 -1", 0)]
    [InlineData("1 1,-1 -1", 1)]
    [InlineData(",1", 1)]
    public void Odd_formulas_are_searched_without_a_verdict_of_unsatisfiable(string clauses, int cost)
    {
        var builder = new FormulaBuilder();
        foreach (string clause in clauses == "" ? [] : clauses.Split(','))
            builder.Add([.. clause.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)]);
        var solver = SolverSet.Compile(SolverSet.ProbSatSource, "probsat", BuiltInProblems.Cnf(builder.Build())).Create(0, 1);
        Assert.Equal(cost == 0 ? SolverStatus.Solved : SolverStatus.Running, solver.Run(10_000));
        Assert.Equal(cost, solver.BestCost);
    }

    private static MoveRange RandomRange(Machine machine, int[] values, MoveList moves)
    {
        var layout = machine.Layout;
        for (moves.Clear(); moves.MoveCount == 0;)
        {
            int variable = layout.FirstMovable + machine.Rng.Below(layout.EndOfMovable - layout.FirstMovable);
            int anywhere = machine.Rng.Below(machine.Problem.Highest);
            layout.AddMoves(moves, values, variable);
            if (machine.Problem.Shape == Shape.Increasing && !values.Contains(anywhere))
                moves.Add(new MoveRange(new Move(MoveKind.Relocate, variable, anywhere), 1));
        }
        return moves.Ranges[machine.Rng.Below(moves.Ranges.Length)];
    }

    /// <summary>Each cost as the manual defines it.</summary>
    private static long DefinedCost(string spec, int[] values)
    {
        int size = values.Length;
        var pairs =
            from j in Enumerable.Range(0, size) from i in Enumerable.Range(0, j) select (I: i, J: j, Rise: values[j] - values[i]);
        switch (spec.Split(':', '-'))
        {
            case ["queens", _]:
                return pairs.Count(pair => pair.J - pair.I == Math.Abs(pair.Rise));
            case ["costas", _]:
                return pairs.CountBy(pair => (Span: pair.J - pair.I, pair.Rise)).Where(vector => 2 * vector.Key.Span < size)
                    .Sum(vector => (vector.Value - 1) * (size * size - vector.Key.Span * vector.Key.Span));
            case ["golomb", ..]:
                return pairs.CountBy(pair => pair.Rise).Sum(distance => distance.Value - 1);
            case ["golfers", _, [char digit], _]:
                return pairs.Where(pair => pair.I / (digit - '0') == pair.J / (digit - '0'))
                    .CountBy(pair => (values[pair.I] + values[pair.J], Math.Abs(pair.Rise))).Sum(meeting => meeting.Value - 1);
            default:
                int satisfied = 0;
                foreach (var clause in Bench.PlantedFormula(60, 250, 1))
                    satisfied += clause.ToArray().Any(literal => values[Math.Abs(literal) - 1] == 1 == literal > 0) ? 1 : 0;
                return 250 - satisfied;
        }
    }

    private sealed class Liar : Digits
    {
        public override long Load(ReadOnlySpan<int> values) => 0;
    }

    private sealed class Crowded : Digits
    {
        public override Shape Shape => Shape.Permutations;
    }
}
