using ActorSat.Lab.Portfolios;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Tests.Portfolios;

public class PlannerTests
{
    private static readonly Func<bool> NoLimit = () => false;

    [Theory]
    [InlineData("Best")]
    [InlineData("Hif")]
    public void The_papers_example_splits_two_cores(string method)
    {
        var plan = new Planner(Enum.Parse<Method>(method), 2).Plan(Table([4, 20], [20, 2]).WithLinearSpeedUp(2), NoLimit);
        Assert.Equal((6, "a0:1 a1:1"), (plan.Cost, Spell(plan.Members)));
    }

    [Fact]
    public void Best_equals_brute_force_and_bounds_the_other_methods()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Rng(seed);
            int cores = 2 + random.Below(6);
            var table = RandomTable(random, 1 + random.Below(7), 1 + random.Below(30));
            double optimum = AllPlans(table.Algorithms, cores).Where(plan => plan.Length > 0).Min(PlainCost);
            foreach (var method in Enum.GetValues<Method>())
            {
                var plan = new Planner(method, cores) { Seed = seed }.Plan(table, NoLimit);
                AssertValid(plan.Members, cores);
                Assert.InRange(optimum, plan.LowerBound, PlainCost(plan.Members));
                Assert.True(plan.Optimal ? PlainCost(plan.Members) == optimum : method != Method.Best, $"{method}, seed {seed}");
            }

            // From a poor start, the search has to find the optimum as well as prove it.
            var fitting = table.Within(cores);
            var (found, optimal, _) =
                BranchAndBound.Search(fitting, cores, [fitting.Allotments.MaxBy(each => each.Total)!], NoLimit);
            AssertValid(found, cores);
            Assert.Equal((seed, optimum, true), (seed, PlainCost(found), optimal));
        }
    }

    [Fact]
    public void The_dynamic_program_equals_brute_force()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Rng(seed);
            int cores = 1 + random.Below(12), count = 1 + random.Below(5);
            var table = RandomTable(random, count, 10);
            int[] owners = [.. Enumerable.Range(0, 10).Select(_ => random.Below(count))];
            double Workload(IReadOnlyList<Allotment> plan) =>
                owners.Select((owner, instance) => plan[owner].Costs[instance]).Sum();

            double? least = AllPlans(table.Algorithms, cores).Where(plan => plan.Length == count)
                .Min(plan => (double?)Workload(plan));
            var division = CoreDivision.ForWorkloads(table.Algorithms, owners, cores);
            Assert.Equal((seed, least), (seed, division.Count == 0 ? null : Workload(division)));
            Assert.InRange(division.Sum(each => each.Cores), 0, cores);
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so_and_its_bound_holds()
    {
        var table = RandomTable(new Rng(5), 14, 80);
        var planner = new Planner(Method.Best, 5);
        double optimum = planner.Plan(table, NoLimit).Cost;
        Assert.False(planner.Plan(table, () => true).Optimal);
        for (int allowed = 0; allowed < 500; allowed += 7)
        {
            int asked = 0;
            var plan = planner.Plan(table, () => asked++ >= allowed);
            AssertValid(plan.Members, 5);
            Assert.InRange(optimum, plan.LowerBound, plan.Cost);
            Assert.True(!plan.Optimal || plan.Cost == optimum);
        }
    }

    [Fact]
    public void Best_sees_superlinear_speed_up_and_hif_does_not()
    {
        var table = new CostTable([[new("even", 1, [10, 10])], [new("sudden", 1, [50, 50]), new("sudden", 2, [1, 1])]], 100);
        Assert.Equal("even:1", Spell(new Planner(Method.Hif, 2).Plan(table, NoLimit).Members));
        Assert.Equal("sudden:2", Spell(new Planner(Method.Best, 2).Plan(table, NoLimit).Members));
    }

    [Fact]
    public void Hif_takes_a_complement_where_winners_takes_a_twin()
    {
        var table = Table([10, 10, 50, 0], [11, 11, 50, 0], [90, 90, 5, 1]);
        Assert.Equal("a0:1 a2:1", Spell(new Planner(Method.Hif, 2).Plan(table, NoLimit).Members));
        Assert.Equal("a0:1 a1:1", Spell(new Planner(Method.Winners, 2).Plan(table, NoLimit).Members));
    }

    [Fact]
    public void Cross_validation_shows_a_plan_that_only_fits_its_own_instances()
    {
        var table = Table([1, 90, 90], [90, 1, 90], [90, 90, 1], [10, 10, 10]);
        var planner = new Planner(Method.Best, 3);
        Assert.Equal(3, planner.Plan(table, NoLimit).Cost);
        Assert.Equal(new Validation(3, 270, 30, false), planner.CrossValidate(table, 5, _ => NoLimit));
    }

    [Fact]
    public void A_ranking_keeps_what_matters_most_and_fills_with_what_still_helps()
    {
        var table = new CostTable(
            [
                [new("niche", 1, [99, 1, 99])],
                [new("spare", 1, [99, 99, 5])],
                [new("useless", 1, [99, 99, 99])],
                [new("wide", 1, [20, 60, 10]), new("wide", 2, [10, 60, 10]), new("wide", 4, [9, 60, 10])],
            ],
            200);
        var ranking = Ranking.Of(table, new Planner(Method.Best, 3).Plan(table, NoLimit).Members);
        Assert.Equal(["wide", "niche", "wide"], ranking.LineUp);
        Assert.Equal(["spare", "wide", "wide"], ranking.Reserve);
    }

    private static CostTable Table(params double[][] costs) =>
        new([.. costs.Select((each, index) => new[] { new Allotment($"a{index}", 1, each) })], double.PositiveInfinity);

    /// <summary>Whole costs, so that sums are exact; with zeros, ties, gaps in the cores and any speed-up or slow-down.</summary>
    private static CostTable RandomTable(Rng random, int algorithms, int instances)
    {
        double Cost() => random.Below(4) == 0 ? 2000 : random.Below(1 << random.Below(11));
        Allotment[] Allotments(int algorithm) =>
        [
            .. Enumerable.Range(1, 4).Where(cores => cores == 1 + algorithm % 2 || random.Below(3) == 0)
                .Select(cores => new Allotment($"a{algorithm}", cores, [.. Enumerable.Range(0, instances).Select(_ => Cost())])),
        ];
        return new CostTable([.. Enumerable.Range(0, algorithms).Select(Allotments)], 2000);
    }

    private static List<Allotment[]> AllPlans(IEnumerable<Allotment[]> algorithms, int cores) =>
        algorithms.Aggregate<Allotment[], List<Allotment[]>>([[]], (plans, allotments) =>
        [
            .. plans,
            .. plans.SelectMany(_ => allotments, (plan, next) => (Allotment[])[.. plan, next])
                .Where(plan => plan.Sum(each => each.Cores) <= cores),
        ]);

    private static double PlainCost(IReadOnlyList<Allotment> plan) =>
        Enumerable.Range(0, plan[0].Costs.Length).Sum(instance => plan.Min(each => each.Costs[instance]));

    private static void AssertValid(IReadOnlyList<Allotment> plan, int cores)
    {
        Assert.InRange(plan.Sum(each => each.Cores), 1, cores);
        Assert.Distinct(plan.Select(each => each.Algorithm));
    }

    private static string Spell(IEnumerable<Allotment> plan) =>
        string.Join(' ', plan.Select(each => $"{each.Algorithm}:{each.Cores}"));
}
