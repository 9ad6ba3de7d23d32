using ActorSat.Lab.Portfolios;
using ActorSat.Lab.Reports;

namespace ActorSat.Lab.Tests.Reports;

public sealed class ComparisonTests
{
    private readonly Comparison comparison = new(
        [
            new("own", 1, "a", 8), new("own", 1, "b", 2), new("own", 1, "c", null),
            new("own", 4, "b", 2), new("own", 4, "a", 2), new("own", 4, "c", 5),
            new("other", null, "a", null),
        ],
        "wall time", "s");

    [Fact]
    public void A_cactus_has_the_solved_runs_from_the_quickest()
    {
        var curves = comparison.Cactus().Views[0].Series;

        Assert.Equal(["own@1", "own@4"], curves.Select(curve => curve.Name));
        Assert.Equal([(1, 2), (2, 8)], Points(curves[0]));
    }

    [Fact]
    public void A_scatter_plot_pairs_runs_by_task_and_puts_the_unsolved_on_the_rim()
    {
        var view = comparison.Scatter().Views[0];

        Assert.Equal("own@4 against own@1", view.Name);
        Assert.Equal([(2, 2), (8, 2)], Points(view.Series[0]));
        Assert.Equal([(16, 5)], Points(view.Series[1]));
    }

    [Fact]
    public void Speed_up_is_the_geometric_mean_over_runs_that_both_solved() =>
        Assert.Equal([(1, 1), (4, 2)], Points(comparison.SpeedUp().Views[0].Series[0]));

    [Fact]
    public void Charts_with_nothing_to_show_say_why() => Assert.All(
        new Comparison([new("own", 1, "a", null)], "wall time", "s").Charts(),
        chart => Assert.Matches("^(No run|It needs)", chart.Views.Length == 0 ? chart.Note : ""));

    [Fact]
    public void Plan_cost_falls_with_the_cores_toward_the_virtual_best()
    {
        var table = new CostTable([[new("x", 1, [1, 8, 7])], [new("y", 1, [9, 2, 9])], [new("z", 1, [9, 9, 4])]], 20);

        var curves = PortfolioReport.CostCurves(table, new Planner(Method.Best, 3), TimeSpan.FromHours(1), known: null);

        Assert.Equal([[16, 16, 16], [16, 10, 7], [7, 7, 7]], curves.Select(curve => curve.Y));
    }

    private static IEnumerable<(double?, double?)> Points(Series series) => series.X.Zip(series.Y);
}
