using ActorSat.Lab.Watching;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Lab.Reports;

/// <summary>Draws who used whose clauses, or who pulled from whom, on the hexagonal grid or else on a circle.</summary>
/// <param name="workers">All that any view shows, so that each keeps its place.</param>
/// <param name="hexagonal">Whether they share on the grid.</param>
/// <param name="byUses">Whether the weights are clauses used, and not pulls.</param>
internal sealed class GraphChart(IEnumerable<int> workers, bool hexagonal, bool byUses = false)
{
    // All links of up to 40 workers are drawn, and all of the grid's.
    private const int MostLinkEnds = 1600, LeastLinksEach = 6;

    private readonly int[] circle = [.. workers.Order()];

    public static Chart Of(IEnumerable<View> views, bool byUses = false) => Chart.Of(
        "Sharing graph",
        (byUses
            ? "A link's weight is the clauses that crossed it, both ways, and then took part in a conflict. A worker's size and "
                + "colour are the share of all those that it supplied."
            : "This data counts no clauses used, so a link's weight is the pulls along it, both ways. A worker's size and "
                + "colour are its popularity: the share of all pulls that asked it.")
        + " Beyond 40 workers, only each one's heaviest links are drawn.",
        new Axis("", Scale.Plane), new Axis("", Scale.Plane), views).OrElse("No worker pulled from another.");

    /// <summary>For data that does not name its topology: whether the pulls used the grid's links, all and only.</summary>
    public static bool IsHexagonal(PullPeriod period)
    {
        var grid = new HexagonalTopology();
        var links = period.PullRounds.Keys.SelectMany(id => grid.LinksOf(id).Where(period.PullRounds.ContainsKey), Link);
        return period.PullRounds.Count > 3
            && links.ToHashSet().SetEquals(period.Pulls.Keys.Select(it => Link(it.Asker, it.Asked)));
    }

    /// <summary>Neighbours on the grid are 1 apart.</summary>
    public static (double X, double Y) PlaceOnGrid(int id)
    {
        if (id == 0)
            return (0, 0);
        var (ring, position) = HexagonalTopology.Locate(id);
        var (side, along) = Math.DivRem(position, ring);
        var (corner, onward) = (Math.SinCos(side * Math.PI / 3), Math.SinCos((side + 2) * Math.PI / 3));
        return (ring * corner.Cos + along * onward.Cos, ring * corner.Sin + along * onward.Sin);
    }

    public View View(string name, PullPeriod period)
    {
        var weights = byUses ? period.Uses : period.Pulls;
        if (weights.Count == 0)
            return new View(name, []);
        int[] ids = [.. period.PullRounds.Keys.Order()];
        var supplied = weights.AggregateBy(edge => edge.Key.Asked, 0.0, (sum, edge) => sum + edge.Value).ToDictionary();
        double all = Math.Max(supplied.Values.Sum(), 1);
        var links = Heaviest(weights, each: Math.Max(MostLinkEnds / ids.Length, LeastLinksEach))
            .Select(link => new Point(Array.BinarySearch(ids, link.Low), Array.BinarySearch(ids, link.High), Value: link.Weight));
        var nodes = from id in ids
                    let place = hexagonal ? PlaceOnGrid(id) : PlaceOnCircle(id)
                    let share = 100 * (supplied.GetValueOrDefault(id) / all)
                    select new Point(Math.Round(place.X, 2), Math.Round(place.Y, 2), $"{id}", share);
        return new View(name,
        [
            Series.Of(byUses ? "clauses used" : "pulls", Mark.Links, links),
            Series.Of(
                byUses ? "supplied (% of clauses used)" : "popularity (% of pulls)",
                hexagonal ? Mark.Hexagons : Mark.Discs, nodes),
        ]);
    }

    // Among equals the nearest ids win: the lowest would look like hubs.
    private static IEnumerable<(int Low, int High, double Weight)> Heaviest(
        Dictionary<(int Asker, int Asked), long> weights, int each) => weights
        .AggregateBy(edge => Link(edge.Key.Asker, edge.Key.Asked), 0.0, (sum, edge) => sum + edge.Value)
        .SelectMany(link => new[] { link.Key.Low, link.Key.High }, (link, end) => (end, link.Key.Low, link.Key.High, link.Value))
        .GroupBy(it => it.end, it => (it.Low, it.High, Weight: it.Value))
        .SelectMany(links => links.OrderByDescending(link => link.Weight).ThenBy(link => link.High - link.Low).Take(each))
        .Distinct();

    private static (int Low, int High) Link(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    // Clockwise from the top, and about 1 apart.
    private (double X, double Y) PlaceOnCircle(int id)
    {
        double radius = Math.Max(circle.Length / Math.Tau, 1);
        var (sin, cos) = Math.SinCos(Math.Tau * Array.BinarySearch(circle, id) / circle.Length);
        return (radius * sin, radius * cos);
    }
}
