using ActorSat.Fuzzer;
using ActorSat.Fuzzer.Specialists;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Specialists;
using ActorSat.Solver.Specialists.Counting;
using ActorSat.Solver.Specialists.Enumeration;
using ActorSat.Solver.Specialists.Parity;
using ActorSat.Solver.Specialists.Symmetry;

namespace ActorSat.Solver.Tests.Specialists;

/// <summary>The checks that stand between a specialist's mistake and a false answer.</summary>
public sealed class CertificateTests
{
    private readonly Meter meter = new((_, _) => true);

    [Fact]
    public void A_parity_refutation_needs_every_premise_and_every_clause()
    {
        var set = SetOf(Families.Tseitin(8, odd: true, Xor.Direct, new Rng(1)).Clauses);
        var system = new EquationFinder(set, meter).Find();
        var premises = new GaussianElimination(system.Equations, system.Terms.Count, meter).Refute()!;
        Assert.True(Proves(premises));
        Assert.False(Proves(premises[1..]));
        Assert.False(Proves([]));

        var first = system.Premises[premises[0]];
        system.Premises[premises[0]] = first with { Clauses = first.Clauses[..(first.Clauses.Length / 4)] };
        Assert.False(Proves(premises));

        bool Proves(List<int> chosen) => new ParityChecker(set, system, meter).Proves(chosen, new Equation([], Odd: true));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_counting_refutation_needs_every_weight_and_every_clause(int capacity)
    {
        var clauses = Families.CrowdedPigeons(3 * capacity + 1, 3, capacity).Clauses;
        var (set, constraints) = (SetOf(clauses), new Cardinalities());
        new CliqueCover(set.Partners, meter).AddTo(constraints, leastSize: 2);
        new BinomialFinder(set, meter).AddTo(constraints);
        long[] ones = [.. constraints.Bounds.Select(_ => 1L)];
        Assert.True(Refutes(set, ones));
        for (int row = 0; row < ones.Length; row++)
            Assert.False(Refutes(set, [.. ones[..row], 0, .. ones[(row + 1)..]]));
        Assert.False(Refutes(set, [.. ones.Select(one => -one)]));
        Assert.All(clauses, dropped => Assert.False(Refutes(SetOf(clauses.Where(clause => clause != dropped)), ones)));

        bool Refutes(ClauseSet against, long[] weights) => new CountingChecker(against, meter).Refutes(constraints, weights);
    }

    [Fact]
    public void A_refutation_by_exact_counts_needs_every_count_and_every_clause()
    {
        var clauses = Families.Matching(7, AtMostOne.Pairwise).Clauses;
        var (set, constraints) = (SetOf(clauses), new Cardinalities());
        new CliqueCover(set.Partners, meter).AddNegatedClauses(constraints, set.Clauses);
        new BinomialFinder(set, meter).AddTo(constraints);
        var rows = ExactCounts.FindOddSum(constraints, set.VariableCount, meter)!;
        Assert.True(Refutes(set, rows));
        Assert.All(rows, dropped => Assert.False(Refutes(set, rows.FindAll(row => row != dropped))));
        Assert.False(Refutes(set, [.. rows, .. rows]));
        Assert.All(clauses, dropped => Assert.False(Refutes(SetOf(clauses.Where(clause => clause != dropped)), rows)));

        bool Refutes(ClauseSet against, List<int> sum) => new CountingChecker(against, meter).RefutesByParity(constraints, sum);
    }

    [Fact]
    public void A_circuit_is_refused_for_clauses_that_have_a_model()
    {
        var clauses = Families.CountingMiter(3, faulty: false, new Rng(1)).Clauses;
        var graph = GraphOf(SetOf(clauses));
        Assert.True(new CircuitChecker(SetOf(clauses), meter).Confirms(graph));
        var satisfiable = clauses.Select(dropped => SetOf(clauses.Where(clause => clause != dropped)))
            .Where(set => PrivateSearch.Run(set, new Rows(), meter, PrivateSearch.Endless)!.Values is not null).ToList();
        Assert.InRange(satisfiable.Count, clauses.Count / 2, clauses.Count);
        Assert.All(satisfiable, set => Assert.False(new CircuitChecker(set, meter).Confirms(graph)));
    }

    [Fact]
    public void A_circuit_is_refused_if_it_misreads_its_clauses()
    {
        var set = SetOf(Families.CountingMiter(4, faulty: false, new Rng(1)).Clauses);
        for (int variable = 0; variable < set.VariableCount; variable++)
            Assert.False(ConfirmsAfter(graph => graph.Wires[variable] ^= 1));
        Assert.False(ConfirmsAfter(graph => graph.Steps.RemoveAt(set.VariableCount - 1)));
        Assert.False(ConfirmsAfter(graph => graph.Demands.Add(graph.Wires[0])));
        Assert.False(ConfirmsAfter(graph => graph.Demands.Clear()));

        bool ConfirmsAfter(Action<AndGraph> spoil)
        {
            var graph = GraphOf(set);
            spoil(graph);
            return new CircuitChecker(set, meter).Confirms(graph);
        }
    }

    [Theory]
    [InlineData(true, 2, 1, 3)]
    [InlineData(true, -1, -2, -3)]
    [InlineData(false, 3, 2, 1)]
    [InlineData(false, -2, -1, 3)]
    [InlineData(false, 1, 1, 3)]
    public void Only_a_true_symmetry_passes(bool expected, params int[] images)
    {
        var set = SetOf([[1, 3], [2, 3], [-1, -3], [-2, -3]]);
        var map = new Permutation([0, 1, 2], literal => Lit.FromSigned(images[Lit.Var(literal)]));
        Assert.Equal(expected, map.Preserves(set, meter));
    }

    [Fact]
    public void A_comparison_admits_just_the_assignments_that_are_no_less_than_their_image()
    {
        const int Variables = 6;
        var set = SetOf([[.. Enumerable.Range(1, Variables)]]);
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Rng(seed);
            int[] order = RandomLiterals(), images = RandomLiterals();
            var map = new Permutation(Enumerable.Range(0, Variables), literal => images[Lit.Var(literal)]);
            var breaker = new SymmetryBreaker(set, [.. order], meter);
            breaker.AddComparison(map);
            var clauses = Tables.Of(breaker.Clauses.Count, row => Array.ConvertAll([.. breaker.Clauses[row]], Lit.ToSigned));
            for (int values = 0; values < 1 << Variables; values++)
            {
                bool IsTrue(int literal) => (values >> Lit.Var(literal) & 1) != (literal & 1);
                int Rank(Func<int, int> image) => order.Aggregate(0, (rank, next) => 2 * rank + (IsTrue(image(next)) ? 1 : 0));
                var units = order.Select(literal => (int[])[Lit.ToSigned(IsTrue(literal) ? literal : Lit.Not(literal))]);
                Assert.Equal(Rank(same => same) >= Rank(moved => map[moved]), BruteForce.IsSatisfiable([.. clauses, .. units]));
            }

            int[] RandomLiterals()
            {
                int[] literals = [.. Enumerable.Range(0, Variables).Select(variable => Lit.Of(variable, random.Below(4) == 0))];
                random.Shuffle<int>(literals);
                return literals;
            }
        }
    }

    private AndGraph GraphOf(ClauseSet set) => new(set, new InputChooser(set, meter).Guess()!, meter);

    private ClauseSet SetOf(IEnumerable<int[]> clauses) => ClauseSet.Of(FormulaGenerator.ToFormula(clauses), meter)!;
}
