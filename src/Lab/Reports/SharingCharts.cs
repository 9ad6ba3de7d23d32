namespace ActorSat.Lab.Reports;

/// <summary>The two ratios that judge a sharing policy, over time or by worker.</summary>
internal static class SharingCharts
{
    public static Chart Acceptance(Axis across, Mark mark, IEnumerable<Point> points) => Chart.Of(
        "Acceptance rate", "Received clauses that were neither duplicates nor deleted before.",
        across, new Axis("accepted (% of received)") { Most = 100 }, mark, points).OrElse("No clauses were received.");

    public static Chart Entropy(Axis across, Mark mark, IEnumerable<Point> points) => Chart.Of(
        "Exploration entropy", "How evenly pulls were spread: 1 is no preference, 0 one neighbour only.",
        across, new Axis("entropy (share of the greatest)") { Most = 1 }, mark, points)
        .OrElse("No worker had several neighbours to choose between.");
}
