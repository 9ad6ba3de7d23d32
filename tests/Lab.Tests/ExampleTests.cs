using ActorSat.Lab.Examples;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Tests;

public sealed class ExampleTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Both_multipliers_multiply(int bits)
    {
        var circuit = new Circuit();
        var (a, b) = (circuit.Inputs(bits), circuit.Inputs(bits));
        int[][] products = [Multipliers.ByRows(circuit, a, b), Multipliers.ByColumns(circuit, a, b)];
        var clauses = Clauses(circuit.Build());
        for (int inputs = 0; inputs < 1 << 2 * bits; inputs++)
        {
            var values = Propagate(clauses, Assign(inputs, 2 * bits))!;
            foreach (int[] product in products)
            {
                Assert.All(product, signal => Assert.True(values.Contains(signal) || values.Contains(-signal)));
                int value = product.Select((signal, bit) => values.Contains(signal) ? 1 << bit : 0).Sum();
                Assert.Equal(inputs % (1 << bits) * (inputs >> bits), value);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Factor_is_satisfied_by_one_pair_of_primes(ulong seed)
    {
        int[] solutions = Solutions(ExampleKind.Generate("factor", 5, seed), 10);
        Assert.InRange(solutions.Length, 1, 2);
        HashSet<int> primes = [17, 19, 23, 29, 31];
        Assert.All(solutions, inputs => Assert.Subset(primes, new HashSet<int> { inputs % 32, inputs / 32 }));
    }

    [Fact]
    public void Miter_has_no_solution() => Assert.Empty(Solutions(ExampleKind.Generate("miter", 4), 8));

    [Fact]
    public void Pigeons_fit_only_when_any_one_clause_is_dropped()
    {
        var clauses = Clauses(ExampleKind.Generate("pigeons", 3));
        var falsified = Enumerable.Range(0, 1 << 12).Select(bits => Assign(bits, 12))
            .Select(values => clauses.FindAll(clause => !clause.Any(values.Contains))).ToList();
        Assert.All(falsified, Assert.NotEmpty);
        Assert.Equal(clauses.Count, falsified.Where(set => set.Count == 1).Select(set => set[0]).Distinct().Count());
    }

    [Fact]
    public void Unroll_is_satisfied_by_the_hidden_run_and_not_by_another_last_input()
    {
        const int steps = 9, width = UnrolledMachine.Width;
        var random = new Rng(7);
        ulong[] drawn = [.. Enumerable.Range(0, 4 + steps).Select(_ => random.Bits(width))];
        int[] inputs = [.. Enumerable.Range(0, steps * width)
            .Select(at => (drawn[4 + at / width] >> at % width & 1) == 1 ? at + 1 : -at - 1)];
        var formula = ExampleKind.Generate("unroll", steps, 7);
        Assert.Equal(formula.VariableCount + 1, Propagate(Clauses(formula), inputs)?.Count);
        Assert.Null(Propagate(Clauses(formula), [.. inputs[..^1], -inputs[^1]]));
    }

    [Fact]
    public void Unroll_grows_linearly_to_fifty_million_clauses()
    {
        long[] counts = [.. new[] { 10, 20, 30 }.Select(steps => ExampleKind.Generate("unroll", steps).ClauseCount)];
        Assert.Equal(counts[1] - counts[0], counts[2] - counts[1]);
        Assert.InRange((counts[1] - counts[0]) / 10 * ExampleKind.All.Single(kind => kind.Name == "unroll").Largest, 50e6, 60e6);
    }

    [Fact]
    public void Random_has_three_variables_a_clause_and_depends_on_the_seed_alone()
    {
        var clauses = Clauses(ExampleKind.Generate("random", 100, 1));
        Assert.Equal(426, clauses.Count);
        Assert.All(clauses, clause =>
            Assert.Equal(3, clause.Select(Math.Abs).Where(variable => variable is >= 1 and <= 100).Distinct().Count()));
        Assert.Equal(clauses, Clauses(ExampleKind.Generate("random", 100, 1)));
        Assert.NotEqual(clauses, Clauses(ExampleKind.Generate("random", 100, 2)));
    }

    [Fact]
    public void The_generator_is_SplitMix64() => Assert.Equal(0xE220A8397B1DCDAF, new Rng(0).Next());

    [Theory]
    [InlineData("sudoku", null, null, "choose factor, miter")]
    [InlineData("factor", 33, null, "2 to 32 bits")]
    [InlineData("random", 2, null, "3 to")]
    [InlineData("random", null, double.NaN, "above 0")]
    [InlineData("random", null, 1e9, "at most")]
    [InlineData("miter", null, 3.0, "for random formulas")]
    public void Bad_arguments_are_named(string kind, int? size, double? ratio, string message) =>
        Assert.Contains(message, Assert.Throws<UserException>(() => ExampleKind.Generate(kind, size, 0, ratio)).Message);

    private static List<int[]> Clauses(Formula formula)
    {
        List<int[]> clauses = [];
        foreach (var clause in formula)
            clauses.Add(clause.ToArray());
        return clauses;
    }

    private static int[] Assign(int bits, int count) =>
        [.. Enumerable.Range(1, count).Select(variable => (bits >> variable - 1 & 1) == 1 ? variable : -variable)];

    private static int[] Solutions(Formula formula, int inputs)
    {
        var clauses = Clauses(formula);
        return [.. Enumerable.Range(0, 1 << inputs).Where(bits => Propagate(clauses, Assign(bits, inputs)) is not null)];
    }

    // Gates follow their operands, so one pass of unit propagation simulates a circuit. Null on a conflict.
    private static HashSet<int>? Propagate(List<int[]> clauses, int[] inputs)
    {
        HashSet<int> values = [Circuit.True, .. inputs];
        foreach (int[] clause in clauses)
        {
            int[] open = Array.FindAll(clause, literal => !values.Contains(-literal));
            if (open.Length == 0)
                return null;
            if (open.Length == 1)
                values.Add(open[0]);
        }
        return values;
    }
}
