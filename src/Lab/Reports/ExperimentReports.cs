using ActorSat.Lab.Experiments;
using ActorSat.Lab.Faults;
using ActorSat.Lab.Portfolios;
using ActorSat.Lab.Tables;
using ActorSat.Lab.Watching;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Lab.Reports;

/// <summary>Draws the CSV of each kind of experiment.</summary>
internal static class ExperimentReports
{
    public static Report Sharing(string path)
    {
        List<SharingRun> runs = [.. SharingLog.RunsAt(path).Read().Select(SharingRun.Parse)];
        var timings = runs.Select(run => new Timing(run.Key.Policy, run.Key.Workers, $"{run.Key.Instance}, seed {run.Key.Seed}",
            run.Answer == Answer.Unknown ? null : run.SpanTicks / 1e6));
        return new Report(
            Path.GetFileName(path),
            [new("formulas", $"{runs.DistinctBy(run => run.Key.Instance).Count():N0}"), new("runs", $"{runs.Count:N0}")],
            [.. new Comparison(timings, "simulated time", "million ticks").Charts(), Graphs(path)],
            SharingSummary.Table(runs));
    }

    public static Report Regret(string path)
    {
        var curves = RegretExperiment.TableAt(path).Read().Select(row => (
            Policy: Csv.Unescape(row[0]), Workers: row.Number<int>(1),
            Point: new Point(row.Number<int>(2), row.Number<double>(3))));
        var charts = curves.GroupBy(curve => curve.Workers).Take(Comparison.MostCurves).Select(size => Chart.Of(
            $"Regret with {size.Key} workers", "How much more the best emitters would have paid so far. Lower is better.",
            new Axis("generation", Scale.Count), new Axis("mean regret (sum of rewards)"),
            size.GroupBy(curve => curve.Policy, curve => curve.Point).Take(Comparison.MostCurves)
                .Select(policy => Series.Of(policy.Key, Mark.Line, Series.Spread([.. policy], 400)))));
        return new Report(Path.GetFileName(path), [], [.. charts], []);
    }

    public static Report Faults(string path)
    {
        // After a change of plan or settings, the CSV also holds the runs from before it.
        var runs = FaultExperiment.TableAt(path).Read().Select(FaultRun.Parse)
            .GroupBy(run => (run.Instance, run.Plan, run.Seed), (_, repeats) => repeats.Last()).ToList();
        var comparison = new Comparison(
            runs.Select(run => new Timing(run.Plan, null, TaskOf(run), run.Solved ? run.Seconds : null)), "wall time", "s");
        string[] plans = [.. runs.Where(run => run.Recoveries > 0).Select(run => run.Plan).Distinct()];
        var recoveries = Chart.Of(
            "Recovery", "A point is a run's slowest recovery: from a fault until the job had as many workers as before.",
            new Axis("recovery time (s)"), new Axis("fault plan", Scale.Rows) { Names = plans },
            Mark.Points, runs.Where(run => run.Recoveries > 0)
                .Select(run => new Point(run.SlowestRecovery, Array.IndexOf(plans, run.Plan), TaskOf(run))));
        return new Report(
            Path.GetFileName(path),
            [
                new("runs", $"{runs.Count:N0}"), new("solved", $"{runs.Count(run => run.Solved):N0}"),
                new("faults", $"{runs.Sum(run => (long)run.Faults):N0}"),
                new("wrong, hung or failed", $"{runs.Count(run => run.Failed):N0}"),
            ],
            [comparison.Cactus(), comparison.Scatter(), recoveries.OrElse("No run recovered from a loss of workers.")], []);

        static string TaskOf(FaultRun run) => $"{run.Instance}, seed {run.Seed}";
    }

    public static Report Methods(string path)
    {
        var rows = PortfolioExperiment.TableAt(path).Read();
        IEnumerable<Point> Costs(int column) => rows.Where(row => row[column] != "")
            .Select(row => new Point(row.Number<int>(0), row.Number<double>(column)));
        var curves = PortfolioExperiment.Columns.Index().Skip(1)
            .Select(column => Series.Of(column.Item.Replace('_', ' '), Mark.Line, Costs(column.Index)));
        return new Report(Path.GetFileName(path), [], [PortfolioReport.CostChart(curves, PortfolioReport.AnyUnit)], []);
    }

    public static Report Backtracking(string path)
    {
        var table = new RunReader().ReadFile(path);
        int cores = table.Allotments.Max(allotment => allotment.Cores);
        var timings = table.Allotments.SelectMany(each => PortfolioReport.Timings(each.Algorithm, each.Cores, each.Costs, table));
        var curves = PortfolioReport.CostCurves(table, new Planner(Method.Hif, cores), TimeSpan.Zero, known: null);
        return new Report(
            Path.GetFileName(path),
            [new("problems", $"{table.Instances:N0}"), new("orderings", $"{table.Algorithms.Count}")],
            [PortfolioReport.CostChart(curves, "ticks"), .. new Comparison(timings, "simulated time", "ticks").Charts()], []);
    }

    /// <summary>A view for each policy and worker count, summed over its runs.</summary>
    private static Chart Graphs(string path)
    {
        var graphs = SharingLog.EdgesAt(path).Read().GroupBy(row => $"{RunKey.Parse(row).Policy}@{row[1]}");
        return GraphChart.Of(graphs.Take(Comparison.MostCurves).Select(rows =>
        {
            var pulls = new PullPeriod();
            foreach (var row in rows)
                pulls.Add(Worker(row, 4), Worker(row, 5), row.Number<long>(6));
            return new GraphChart(pulls.PullRounds.Keys, GraphChart.IsHexagonal(pulls)).View(rows.Key, pulls);
        })).OrElse("No worker pulled from another, or the CSV of edges is not beside this one.");

        static int Worker(TableRow row, int column) => row.Number<int>(column) is < Settings.MostWorkers and int id
            ? id
            : throw row.Error($"'{row[column]}' is no worker's id");
    }
}
