using ActorSat.Lab.Portfolios;

namespace ActorSat.Lab.Reports;

/// <summary>What `portfolio --json` prints.</summary>
internal sealed record SavedPlan(
    string Method, Dictionary<string, int> Cores, double Cost, SavedCost SingleBest, SavedCost VirtualBest);

internal sealed record SavedCost(double Cost);

/// <summary>Draws a plan beside its yardsticks.</summary>
internal static class PortfolioReport
{
    public const string AnyUnit = "the table's unit of time";

    private const int MostCoreCounts = 16;

    /// <param name="title">Names the table.</param>
    /// <param name="table">All that was measured.</param>
    /// <param name="planner">Made the plan.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="limit">For the searches of all plans with fewer cores together.</param>
    public static Report Of(string title, CostTable table, Planner planner, Plan plan, TimeSpan limit)
    {
        table = table.Within(planner.Cores);
        var single = table.SingleBest;
        var comparison = new Comparison(
            [
                .. Timings("single best", null, single.Costs, table),
                .. Timings("plan", null, Objective.CostsOf(plan.Members), table),
                .. Timings("virtual best", null, Objective.CostsOf(table.Allotments), table),
            ],
            "time", "the table's unit");
        return new Report(
            title,
            [
                new("instances", $"{table.Instances:N0}"), new("algorithms", $"{table.Algorithms.Count}"),
                new("cores", $"{planner.Cores}"), new("cost", $"{plan.Cost:N2}"),
                new("proved optimal", plan.Optimal ? "yes" : "no"),
                new("single best", Allotment.Title(single.Algorithm, single.Cores)),
            ],
            [
                CostChart(CostCurves(table, planner, limit, plan), AnyUnit),
                CoresChart([.. plan.Members.Select(member => (member.Algorithm, (double)member.Cores))]),
                comparison.Cactus(), comparison.Scatter(),
            ],
            []);
    }

    public static Report Of(SavedPlan plan, string source) => new(
        Path.GetFileName(source), [new("method", plan.Method), new("cost", $"{plan.Cost:N2}")],
        [
            CoresChart([.. plan.Cores.Select(member => (member.Key, (double)member.Value))]),
            Bars("Cost", "The sum over all instances. Lower is better.", new Axis($"cost ({AnyUnit})"), "choice",
                [("plan", plan.Cost), ("single best", plan.SingleBest.Cost), ("virtual best", plan.VirtualBest.Cost)]),
        ],
        []);

    public static IEnumerable<Timing> Timings(string name, int? cores, double[] costs, CostTable table) =>
        costs.Select((cost, place) => new Timing(name, cores, $"instance {place + 1}", cost < table.Penalty ? cost : null));

    public static Chart CostChart(IEnumerable<Series> curves, string unit) => Chart.Of(
        "Plan cost by cores", "The sum over all instances, with twice the cutoff for a failure. Lower is better.",
        new Axis("cores", Scale.Count), new Axis($"cost ({unit})"), curves);

    /// <summary>Plans for up to the planner's cores. The last may be <paramref name="known"/> already.</summary>
    public static Series[] CostCurves(CostTable table, Planner planner, TimeSpan limit, Plan? known)
    {
        int fewest = table.Allotments.Min(allotment => allotment.Cores);
        int[] counts = [.. Series.Spread([.. Enumerable.Range(fewest, planner.Cores - fewest + 1)], MostCoreCounts)];
        Series Curve(string name, Func<int, double> cost) =>
            Series.Of(name, Mark.Line, counts.Select(cores => new Point(cores, cost(cores))));
        Plan PlanFor(int cores) => cores == planner.Cores && known is not null
            ? known
            : (planner with { Cores = cores }).Plan(table, Planner.After(limit / counts.Length));
        return
        [
            Curve("single best", cores => table.Within(cores).SingleBest.Total),
            Curve($"plan ({planner.Method})".ToLowerInvariant(), cores => PlanFor(cores).Cost),
            Curve("virtual best", cores => Objective.CostOf(table.Within(cores).Allotments)),
        ];
    }

    private static Chart CoresChart((string Name, double Value)[] members) =>
        Bars("The plan", "Which algorithms get how many cores.", new Axis("cores", Scale.Count), "algorithm", members);

    private static Chart Bars(string title, string note, Axis across, string rows, (string Name, double Value)[] bars) =>
        Chart.Of(title, note, across, new Axis(rows, Scale.Rows) { Names = [.. bars.Select(bar => bar.Name)] },
            Mark.Bars, bars.Select((bar, row) => new Point(bar.Value, row, bar.Name)));
}
