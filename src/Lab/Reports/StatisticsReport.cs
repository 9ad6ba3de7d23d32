using ActorSat.Lab.Watching;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Lab.Reports;

internal sealed record SavedStatistics(
    string Result, double WallSeconds, SavedWorker[] Workers, string? Sharing = null, string? Topology = null);

internal sealed record SavedWorker(
    int Id, string Node, long Conflicts, long Imported, long Exported, int Crashes, string? Configuration = null,
    long Iterations = 0, long Received = 0, long Accepted = 0, double? Entropy = null, Dictionary<int, long>? Pulls = null);

/// <summary>Draws the file of --stats, which has each worker's totals and nothing over time.</summary>
internal static class StatisticsReport
{
    public static Report Of(SavedStatistics run, string source)
    {
        var pulls = PullsOf(run, source);
        bool hexagonal = run.Topology is null ? GraphChart.IsHexagonal(pulls) : run.Topology == "hexagonal";
        string steps = run.Workers.Any(worker => worker.Iterations > 0) ? "iterations" : "conflicts";
        Chart Bars(string title, Axis axis, Func<SavedWorker, double?> figure, string otherwise) => Chart.Of(
            title, "Over the whole run.", new Axis("worker id", Scale.Count), axis,
            Series.Of(axis.Title, Mark.Bars, run.Workers.Select(worker => new Point(worker.Id, figure(worker), worker.Node))))
            .OrElse(otherwise);

        return new Report(
            Path.GetFileName(source),
            [
                new("result", run.Result.ToLowerInvariant()), new("wall time", $"{run.WallSeconds:N2} s"),
                new("sharing", run.Sharing ?? "-"),
            ],
            [
                GraphChart.Of([new GraphChart(pulls.Reviews.Keys, hexagonal).View("whole run", pulls)]),
                Bars("Work done", new Axis(steps), worker => worker.Conflicts + worker.Iterations, "No search began."),
                Bars("Acceptance rate", new Axis("accepted (% of received)") { Most = 100 },
                    worker => worker.Received > 0 ? 100.0 * worker.Accepted / worker.Received : null,
                    "No clauses were received."),
                Bars("Exploration entropy", new Axis("entropy (share of the greatest)") { Most = 1 }, worker => worker.Entropy,
                    "No worker had several neighbours to choose between."),
            ],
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
            pulls.Add(worker?.Id ?? -1, 0, worker?.Pulls ?? []);
        return pulls.Reviews.Keys.All(id => id is >= 0 and < Settings.MostWorkers)
            ? pulls
            : throw new UserException($"{source}: a worker is null, or its id is not from 0 to {Settings.MostWorkers - 1}");
    }
}
