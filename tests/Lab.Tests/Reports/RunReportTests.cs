using ActorSat.Lab.Reports;
using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Lab.Tests.Reports;

public sealed class RunReportTests
{
    private static readonly SharingOptions Bess = new() { Selection = "bess" };

    private readonly StagedRun run = new();

    [Fact]
    public void Totals_outlast_a_crash_and_ignore_a_late_word_from_the_dead()
    {
        run.Change(0);
        run.Now = 2;
        run.Hear(0, conflicts: 100);
        run.Change(0, departure: Departure.Crashed);
        run.Change(0, incarnation: 1);
        run.Now = 4;
        run.Hear(0, conflicts: 30, incarnation: 1);
        run.Hear(0, conflicts: 9999, incarnation: 0);

        var (sample, _, news) = run.Board.Look();

        Assert.Equal((130, 15), (sample.Total.Steps, sample.Rate));
        Assert.Equal([(null, false), (Departure.Crashed, false), (null, true)], news.Select(it => (it.Departure, it.Recovery)));
    }

    [Fact]
    public void A_worker_that_falls_silent_has_no_rate()
    {
        run.Change(0);
        run.Now = 1;
        run.Hear(0, conflicts: 100);
        Assert.Equal(100, run.Board.Look().Sample.Rate);

        run.Now = 4;

        Assert.Null(run.Board.Look().Sample.Rate);
    }

    [Fact]
    public void Work_from_before_a_first_report_counts_but_is_no_speed()
    {
        run.Board.Changed(new(new Incarnation(0, 0), "local"));
        run.Now = 0.1;
        run.Hear(0, conflicts: 5000);
        run.Now = 0.6;
        run.Hear(0, conflicts: 5050);

        Assert.Equal((5050, 100), (run.Board.Look().Sample.Total.Steps, run.Board.Look().Sample.Rate));
    }

    [Fact]
    public void Thinning_loses_no_pull_even_when_reports_come_without_them_or_workers_crash()
    {
        run.Change(0);
        run.Change(1);
        for (int second = 0; second < 5000; second++)
        {
            var (incarnation, age) = (second / 100, second % 100 + 1);
            run.Now = second + 1;
            run.Hear(0, age, incarnation, pulls: age % 2 == 0 ? new() { [1] = 3 * age } : null);
            run.Hear(1, second, pulls: new() { [0] = second + 1 });
            if (age < 100)
                continue;
            run.Change(0, incarnation, Departure.Crashed);
            run.Change(0, incarnation + 1);
        }

        var graph = Chart(run.Report(Bess), "Sharing graph");

        Assert.Equal([20_000], graph.Views[0].Series[0].Values!);
        Assert.Equal([25, 75], graph.Views[0].Series[1].Values!);
        Assert.Equal(20_000, graph.Views[1..].Sum(view => view.Series[0].Values![0]));
        Assert.InRange(graph.Views.Length, 12, 25);
        Assert.InRange(run.History.Samples.Count, 300, 600);
        Assert.InRange(run.History.Samples.Zip(run.History.Samples.Skip(1)).Max(it => it.Second.Time - it.First.Time), 8, 40);
    }

    [Fact]
    public void An_emitter_is_alive_for_the_share_of_generations_that_pulled_from_it()
    {
        Array.ForEach([0, 1, 2], id => run.Change(id));
        run.Now = 0.5;
        run.Hear(0, 1000, rounds: 40, pulls: new() { [1] = 10, [2] = 30 });
        run.Hear(1, 1000, rounds: 60, pulls: new() { [2] = 60 });

        var report = run.Report(Bess);

        var views = Chart(report, "Alive and sleeping emitters").Views;
        Assert.Equal([(1, 25), (2, 75)], Cells(views[0]));
        Assert.Equal([(0, 0), (1, 25), (2, 90)], Cells(views[^1]));
        Assert.Equal([25], Chart(report, "Acceptance rate").Views[0].Series[0].Y);
        Assert.Equal([0.5], Chart(report, "Exploration entropy").Views[0].Series[0].Y);

        static IEnumerable<(double?, double?)> Cells(View view) => view.Series[0].Y.Zip(view.Series[0].Values!).Order();
    }

    [Fact]
    public void The_timeline_tells_joining_from_recovering_and_leaving_from_crashing()
    {
        run.Change(0);
        run.Change(1, node: "far");
        run.Now = 1;
        run.Change(1, departure: Departure.Lost, node: "far");
        run.Now = 2;
        run.Change(1, incarnation: 1024, node: "near");
        run.Now = 3;
        run.Change(0, departure: Departure.Dismissed);
        run.Now = 4;

        var series = Chart(run.Report(Bess), "Workers").Views[0].Series;

        Assert.Equal(
            ["on local 0 to 3", "on far 0 to 1", "on near 2 to 4", "joined 0,0", "recovered 2", "left 3", "crashed or lost 1"],
            series.Select(each => $"{each.Name} {string.Join(',', each.X)}" + (each.Until is [var end] ? $" to {end}" : "")));
    }

    [Fact]
    public void Workers_are_drawn_side_by_side_exactly_when_the_grid_links_them()
    {
        foreach (int id in Enumerable.Range(0, 91))
        {
            var (x, y) = GraphChart.PlaceOnGrid(id);
            var near = Enumerable.Range(0, 127).Where(other => other != id
                && GraphChart.PlaceOnGrid(other) is var place && double.Hypot(place.X - x, place.Y - y) < 1.001);
            Assert.Equal(new HexagonalTopology().LinksOf(id).Order(), near);
        }
    }

    private static Chart Chart(Report report, string title) => report.Charts.Single(chart => chart.Title == title);
}
