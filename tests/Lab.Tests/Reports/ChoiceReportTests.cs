using ActorSat.Lab.Reports;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;

namespace ActorSat.Lab.Tests.Reports;

public sealed class ChoiceReportTests
{
    private readonly StagedRun run = new();

    [Fact]
    public void Links_and_workers_weigh_the_clauses_used_over_all_incarnations()
    {
        Array.ForEach([0, 1, 2], id => run.Change(id));
        Hear(0, stats => stats with { Pulls = Counts((1, 50), (2, 50)), Uses = Counts((1, 10), (2, 5)) });
        Hear(0, stats => stats with { Pulls = Counts((1, 90), (2, 90)), Uses = Counts((1, 60), (2, 10)) });
        run.Change(0, departure: Departure.Crashed);
        run.Change(0, incarnation: 1);
        Hear(0, stats => stats with { Worker = new(0, 1), Pulls = Counts((1, 9), (2, 9)), Uses = Counts((1, 30)) });

        var graph = Charts()[0];

        Assert.Equal("clauses used", graph.Views[0].Series[0].Name);
        Assert.Equal([90, 10], graph.Views[0].Series[0].Values!);
        Assert.Equal([0, 90, 10], graph.Views[0].Series[1].Values!);
    }

    [Fact]
    public void Statistics_without_uses_are_drawn_by_pulls_and_say_so()
    {
        SavedWorker[] workers = [new(0, "local", 9, 0, 0, 0, Pulls: Counts((1, 7))), new(1, "local", 9, 0, 0, 0)];

        var graph = StatisticsReport.Of(new("UNKNOWN", 1, workers), "s").Charts.Single(chart => chart.Title == "Sharing graph");

        Assert.Contains("counts no clauses used", graph.Note);
        Assert.Equal([7], graph.Views[0].Series[0].Values!);
    }

    [Fact]
    public void Two_workers_show_their_choices_first_and_their_one_link_and_level_acceptance_last()
    {
        Array.ForEach([0, 1], id => run.Change(id));
        Hear(0, stats => stats with { Counters = new() { FocusedTicks = 10, StableTicks = 20, ChbTicks = 10 }, SizeLimit = 4 });
        Hear(1, stats => stats with
        {
            Counters = new() { StableTicks = 5 },
            SizeLimit = 10,
            Received = 100,
            Accepted = 99,
            Pulls = Counts((0, 9)),
            Uses = Counts((0, 3)),
        });

        var charts = Charts();

        Assert.Equal(["focused 0:0-25", "stable 0:25-75 1:0-100", "CHB 0:75-100"], Spans(charts[0]));
        Assert.Equal([10, 7, 4], charts[1].Views[0].Series.Select(series => series.Y[^1]));
        Assert.Equal(["Sharing graph", "Acceptance rate", "Exploration entropy"], charts[^3..].Select(chart => chart.Title));
    }

    [Fact]
    public void Pulls_are_spread_over_the_other_nodes_only()
    {
        Array.ForEach([0, 1, 2, 3, 4], id => run.Change(id, node: $"n{id / 2}"));
        Hear(0, stats => stats with { Pulls = Counts((1, 500), (2, 20), (3, 10), (4, 10)) });

        Assert.Equal(["n1 0:0-75", "n2 0:75-100"], Spans(Charts().Single(chart => chart.Title == "Pulls from other nodes")));
    }

    [Fact]
    public void The_closed_share_comes_first_tells_the_given_cubes_apart_and_stays_small()
    {
        run.Change(0);
        run.Board.Splitting(new SplitProgress(1, 1, null, UsersCubes: true));
        for (run.Now = 1; run.Now <= 5000; run.Now++)
            run.Board.Splitting(new SplitProgress(run.Now / 10_000, 1, null, UsersCubes: false));

        var series = Charts()[0].Views[0].Series;

        Assert.Equal(("of the given cubes", 100), (series[0].Name, series[0].Y[^1]));
        Assert.Equal(("of the search space", 50), (series[^1].Name, series[^1].Y[^1]));
        Assert.InRange(series[^1].Y.Length, 300, 600);
    }

    private static Dictionary<int, long> Counts(params (int, long)[] counts) => counts.ToDictionary();

    private static IEnumerable<string> Spans(Chart chart) => chart.Views[0].Series.Select(series =>
        series.Name + string.Concat(series.Y.Select((row, at) => $" {row}:{series.X[at]}-{series.Until![at]}")));

    private void Hear(int id, Func<WorkerStatistics, WorkerStatistics> fill)
    {
        run.Now += 2;
        run.Board.Heard(fill(new WorkerStatistics(new(id, 0), "default", new Counters())));
    }

    private Chart[] Charts() => run.Report(new SharingOptions()).Charts;
}
