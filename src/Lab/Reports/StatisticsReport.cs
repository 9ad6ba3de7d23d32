using ActorSat.Lab.Watching;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Lab.Reports;

internal sealed record SavedStatistics(
    string Result, double WallSeconds, SavedWorker[] Workers, string? Sharing = null, string? Topology = null);

internal sealed record SavedWorker(
    int Id, string Node, long Conflicts, long Imported, long Exported, int Crashes, string? Configuration = null,
    long Iterations = 0, long Received = 0, long Accepted = 0, double? Entropy = null, Dictionary<int, long>? Pulls = null,
    Dictionary<int, long>? Uses = null, long SizeLimit = 0, long FocusedTicks = 0, long StableTicks = 0, long ChbTicks = 0);

/// <summary>Draws the file of --stats, which has each worker's totals and nothing over time.</summary>
internal static class StatisticsReport
{
    public static Report Of(SavedStatistics run, string source)
    {
        var pulls = PullsOf(run, source);
        bool hexagonal = run.Topology is null ? GraphChart.IsHexagonal(pulls) : run.Topology == "hexagonal";
        bool byUses = pulls.Uses.Count > 0;
        var nodeOf = run.Workers.GroupBy(worker => worker.Id).ToDictionary(same => same.Key, same => same.Last().Node);
        string steps = run.Workers.Any(worker => worker.Iterations > 0) ? "iterations" : "conflicts";
        var ids = new Axis("worker id", Scale.Count);
        IEnumerable<Point> Each(Func<SavedWorker, double?> figure) =>
            run.Workers.Select(worker => new Point(worker.Id, figure(worker), worker.Node));

        Chart[] sharing =
        [
            GraphChart.Of([new GraphChart(pulls.PullRounds.Keys, hexagonal, byUses).View("whole run", pulls)], byUses),
            .. ChoiceCharts.Modes(run.Workers.Select(it => (it.Id, new ModeTicks(it.FocusedTicks, it.StableTicks, it.ChbTicks)))),
            .. ChoiceCharts.Nodes(pulls, nodeOf),
            .. ChoiceCharts.ClauseLength(
                ids, "its last choice", Series.Of("literals", Mark.Bars, Each(it => it.SizeLimit > 0 ? it.SizeLimit : null))),
            SharingCharts.Acceptance(ids, Mark.Bars, Each(worker => 100.0 * worker.Accepted / worker.Received)),
            SharingCharts.Entropy(ids, Mark.Bars, Each(worker => worker.Entropy)),
        ];
        var work = Chart.Of("Work done", "Over the whole run.", ids, new Axis(steps), Mark.Bars,
            Each(worker => worker.Conflicts + worker.Iterations)).OrElse("No search began.");
        return new Report(
            Path.GetFileName(source),
            [
                new("result", run.Result.ToLowerInvariant()), new("wall time", $"{run.WallSeconds:N2} s"),
                new("sharing", run.Sharing ?? "-"),
            ],
            ChartOrder.Of(sharing, [work]),
            [["worker", "node", "configuration", steps, "imported", "exported", "crashes"], .. run.Workers.Select(Row)]);
    }

    private static string[] Row(SavedWorker worker) =>
    [
        $"{worker.Id}", worker.Node, worker.Configuration ?? "", $"{worker.Conflicts + worker.Iterations:N0}",
        $"{worker.Imported:N0}", $"{worker.Exported:N0}", $"{worker.Crashes}",
    ];

    private static PullPeriod PullsOf(SavedStatistics run, string source)
    {
        var pulls = new PullPeriod();
        foreach (var worker in run.Workers)
        {
            pulls.Add(worker?.Id ?? -1, 0, worker?.Pulls ?? []);
            pulls.AddUses(worker?.Id ?? -1, worker?.Uses ?? []);
        }
        return pulls.PullRounds.Keys.All(id => id is >= 0 and < Settings.MostWorkers)
            ? pulls
            : throw new UserException($"{source}: a worker is null, or its id is not from 0 to {Settings.MostWorkers - 1}");
    }
}
