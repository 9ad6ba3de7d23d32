using ActorSat.Csp.Posl;
using ActorSat.Csp.Posl.Modules;
using ActorSat.Solver.Formulas;

namespace ActorSat.Csp.Tests.Posl;

public class ModuleTests
{
    [Theory]
    [InlineData("queens:3", "permutation", 6)]
    [InlineData("golfers:3-1-2", "random_start", 36)]
    [InlineData("golomb:4-5", "random_start", 6)]
    [InlineData("golomb:5-9", "subset_sum", 56)]
    public void A_start_reaches_every_configuration(string spec, string start, int count)
    {
        var bench = new Bench { Problem = new Unsolvable(BuiltInProblems.Parse(spec)) };
        bench.Run($"while loops < 1000 [{start} -> show]");
        Assert.Equal(count, bench.Log.Distinct().Count());
    }

    [Fact]
    public void The_subset_sum_start_has_different_gaps_and_keeps_away_from_what_is_tabu()
    {
        var bench = new Bench { Problem = new Unsolvable(BuiltInProblems.Parse("golomb:4-9")), Reception = "set" };
        bench.Run("while loops < 300 [CM1 -> subset_sum_1_2 -> show]", new Letter(0, 0, [0, 2, 5, 9]));

        // The orders of the gaps 1 2 6, 1 3 5 and 2 3 4, less the seven within 2 of the tabu ruler.
        Assert.Equal("0139 0179 0289 0379 0389 0469 0479 0569 0589 0679 0689", string.Join(' ', bench.Log.Distinct().Order()));
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(2, 5)]
    [InlineData(double.PositiveInfinity, 4)]
    public void The_norms_measure_differences(double norm, double distance) =>
        Assert.Equal(distance, new TabuZone(norm, 0).Distance([1, 5, 2], [4, 5, 6]));

    [Theory]
    [InlineData(2, "300")]
    [InlineData(1, "100")]
    public void The_tabu_list_forgets_its_oldest(int length, string log) =>
        Assert.Equal(log, new Bench().Run(
            $"start_1 -> tabu_{length} -> start_3 -> tabu_{length} -> values_0_1_1 -> best -> not_tabu_1_0 -> show"));

    [Theory]
    [InlineData("queens:9", "standard", 36)]
    [InlineData("queens:9", "adaptive", 8)]
    [InlineData("queens:9", "conflict", 8)]
    [InlineData("queens:9", "range_2_6", 3)]
    [InlineData("queens:9", "range_4_4", 0)]
    [InlineData("queens:2000", "adaptive", 1999)]
    [InlineData("golfers:3-3-5", "standard", 5 * 27)]
    [InlineData("golfers:3-3-5", "adaptive", 6)]
    [InlineData("cnf", "standard", 60)]
    public void A_neighbourhood_has_each_of_its_moves_once(string spec, string neighbourhood, int count)
    {
        var bench = new Bench { Problem = Bench.ProblemOf(spec) };
        bench.Run($"random_start -> {neighbourhood} -> list");
        Assert.Equal(count, bench.Seen.Count);
        Assert.Equal(count, bench.Seen.Distinct().Count());
    }

    [Theory]
    [InlineData("golomb:5-8", new[] { 0, 1, 2, 5, 8 }, "golomb", "2>3 2>4 3>3 3>4 3>6 3>7")]
    [InlineData("golomb:4-5", new[] { 0, 1, 2, 5 }, "relocate", "1>3 1>4 2>3 2>4")]
    [InlineData("queens:5", new[] { 1, 3, 5, 4, 2 }, "conflicts", "0>1 0>2 0>3 0>4 2>0 2>1 2>3 2>4 3>0 3>1 3>2 3>4")]
    [InlineData("queens:5", new[] { 1, 3, 5, 4, 2 }, "adaptive", "3>0 3>1 3>2 3>4")]
    [InlineData("queens:5", new[] { 1, 3, 5, 4, 2 }, "range_1_3", "2>1")]
    public void A_neighbourhood_moves_the_right_variables(string spec, int[] values, string neighbourhood, string moves)
    {
        var bench = new Bench { Problem = BuiltInProblems.Parse(spec) };
        bench.Run($"[CM1 or random_start] -> {neighbourhood} -> list", new Letter(0, 0, values));
        Assert.Equal(moves, string.Join(' ', bench.Seen.Select(move => $"{move.Variable}>{move.Target}").Order()));
    }

    [Theory]
    [InlineData("[values_0_5_9 union values_1_3_4 union values_2_0_0] -> first -> always", "535")]
    [InlineData("[values_0_5_9 union values_1_3_4 union values_2_0_0] -> best -> always", "550")]
    [InlineData("values_0_7_9 -> first -> always", "755")]
    [InlineData("values_0_7_9 -> best -> not_worse", "555")]
    [InlineData("values_0_9_0 -> random -> always", "555")]
    [InlineData("values_0_3_9 -> [improving or list] -> always", "355")]
    [InlineData("values_0_6_9 -> [improving or list] -> always", "555")]
    [InlineData("values_0_4_4 -> best -> better", "455")]
    [InlineData("values_0_6_6 -> best -> metropolis_0", "555")]
    [InlineData("while loops < 3 [[standard intersect values_0_0_9] -> tabu_best_5_5 -> always]", "255")]
    public void Selections_and_acceptances_follow_their_rules(string body, string log) =>
        Assert.Equal(log, new Bench().Run($"start_5_5_5 -> {body} -> show"));

    [Theory]
    [InlineData("better", 0)]
    [InlineData("not_worse", 1)]
    public void Only_not_worse_takes_a_move_that_keeps_the_cost(string acceptance, int moves)
    {
        var bench = new Bench { Problem = new Unsolvable(BuiltInProblems.Parse("queens:5")) };
        bench.Run($"permutation -> show -> standard -> random -> {acceptance} -> show");
        Assert.Equal(1 + moves, bench.Log.Distinct().Count());
    }

    [Theory]
    [InlineData("[values_0_1_3 union values_1_1_1] -> random -> always", "010", 0.25)]
    [InlineData("[values_0_1_1 union values_1_1_1 union values_2_1_1] -> best -> always", "010", 0.333)]
    [InlineData("values_1_1_1 -> best -> metropolis_1", "010", 0.368)]
    public void Random_rules_have_the_right_odds(string body, string outcome, double odds) =>
        AssertOdds(new Bench(), $"start -> {body}", outcome, odds);

    [Theory]
    [InlineData("probsat_3", 0.25)]
    [InlineData("probsat", 0.177)]
    public void ProbSat_weighs_a_flip_by_the_clauses_that_it_breaks(string selection, double odds)
    {
        // A flip of variable 1 breaks one clause, and of 2 none. Half the time the false clause is the third, which is ignored.
        var builder = new FormulaBuilder();
        foreach (int[] clause in (int[][])[[1, 2], [-1], [3], [-3]])
            builder.Add(clause);
        var bench = new Bench { Problem = BuiltInProblems.Cnf(builder.Build()) };
        AssertOdds(bench, $"start -> [false_clause minus values_2_0_1] -> {selection} -> always", "100", odds / 2);
    }

    [Fact]
    public void The_Costas_reset_rotates_a_stretch_or_adds_a_constant()
    {
        var bench = new Bench { Problem = BuiltInProblems.Parse("costas:9") };
        bench.Run("while loops < 60 [permutation -> show -> costas_reset -> show]");
        string[] ways = [.. bench.Log.Chunk(2).Where(pair => pair.Length == 2).Select(pair => Way(pair[0], pair[1]))];
        Assert.Equal(["constant", "prefix", "stretch"], ways.Distinct().Order());

        static string Way(string before, string after)
        {
            int[] changed = [.. Enumerable.Range(0, 9).Where(place => before[place] != after[place])];
            var (was, now) = (before[changed[0]..(changed[^1] + 1)], after[changed[0]..(changed[^1] + 1)]);
            return before.Zip(after, (a, b) => (b - a + 9) % 9).Distinct().Count() == 1 ? "constant"
                : now == was[1..] + was[0] || was == now[1..] + now[0] ? "stretch"
                : (before + before).Contains(after, StringComparison.Ordinal) ? "prefix"
                : "other";
        }
    }

    [Fact]
    public void A_library_refuses_a_module_that_programs_could_not_use()
    {
        var modules = new ModuleLibrary();
        Assert.Throws<ArgumentException>(() => modules.Add("best", _ => new AlwaysAcceptance()));
        Assert.Throws<ArgumentException>(() => modules.Add("while", _ => new AlwaysAcceptance()));
        Assert.Throws<ArgumentException>(() => modules.Add<IModule>("vague", _ => new AlwaysAcceptance()));
    }

    private static void AssertOdds(Bench bench, string body, string outcome, double odds)
    {
        bench.Run($"while loops < 30000 [{body} -> show]");
        Assert.Equal(odds, bench.Log.Count(entry => entry == outcome) / 30000.0, tolerance: 0.015);
    }

    /// <summary>Another problem's configurations, which all cost 1.</summary>
    private sealed record Unsolvable(IProblem Inner) : IProblem, ICostModel
    {
        public string Name => Inner.Name;

        public int Size => Inner.Size;

        public int Lowest => Inner.Lowest;

        public int Highest => Inner.Highest;

        public Shape Shape => Inner.Shape;

        public ICostModel NewCostModel() => this;

        public bool IsSolution(ReadOnlySpan<int> values) => false;

        public long Load(ReadOnlySpan<int> values) => 1;

        public long Delta(ReadOnlySpan<int> values, Move move) => 0;

        public long Apply(ReadOnlySpan<int> values, Move move) => 0;

        public long Blame(ReadOnlySpan<int> values, int variable) => 1;
    }
}
