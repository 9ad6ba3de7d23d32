using ActorSat.Lab.Watching;

namespace ActorSat.Lab.Reports;

/// <summary>What each worker's bandit chose. A chart is left out of a run that had no such choice.</summary>
internal static class ChoiceCharts
{
    private const int MostRows = 256, MostNodes = 24;

    public static Chart[] Modes(IEnumerable<(int Worker, ModeTicks Ticks)> workers) => Drawn(Shares(
        "Search modes", "The share of each worker's search in each mode, as its bandit or its configuration chose.",
        "search (% of ticks)", ["focused", "stable", "CHB"],
        from worker in workers
        group worker.Ticks by worker.Worker into ticks
        let sum = ticks.Aggregate((one, other) => one.Plus(other, 1))
        select (ticks.Key, new double[] { sum.Focused, sum.Stable, sum.Chb })));

    /// <param name="pulls">Of the whole run.</param>
    /// <param name="nodeOf">Where each worker was last.</param>
    public static Chart[] Nodes(PullPeriod pulls, IReadOnlyDictionary<int, string> nodeOf)
    {
        var remote = (from edge in pulls.Pulls
                      let node = nodeOf.GetValueOrDefault(edge.Key.Asked)
                      where node is not null && node != nodeOf.GetValueOrDefault(edge.Key.Asker, node)
                      orderby edge.Key.Asked
                      select (edge.Key.Asker, Node: node, Pulls: (double)edge.Value)).ToList();
        string[] nodes = [.. remote.Select(edge => edge.Node).Distinct()];
        var place = nodes.Index().ToDictionary(node => node.Item, node => Math.Min(node.Index, MostNodes - 1));
        string[] names = nodes.Length > MostNodes ? [.. nodes[..(MostNodes - 1)], "other nodes"] : nodes;
        var rows = remote.GroupBy(edge => edge.Asker).Select(edges =>
        {
            double[] amounts = new double[names.Length];
            foreach (var edge in edges)
                amounts[place[edge.Node]] += edge.Pulls;
            return (edges.Key, amounts);
        });
        return Drawn(Shares(
            "Pulls from other nodes", "How each worker's bandit spread its pulls over the nodes besides its own.",
            "pulls (% of those that left the node)", names, rows));
    }

    public static Chart[] ClauseLength(Axis across, string which, params IEnumerable<Series> series) => Drawn(Chart.Of(
        "Clause length asked for", $"The longest clause that a worker's bandit asks its neighbours for: {which}.",
        across, new Axis("literals"), series));

    private static Chart[] Drawn(Chart chart) => chart.Views.Length > 0 ? [chart] : [];

    /// <summary>A bar for each worker, divided among the names.</summary>
    private static Chart Shares(
        string title, string note, string quantity, string[] names, IEnumerable<(int Worker, double[] Amounts)> workers)
    {
        var rows = Series.Spread([.. workers.Where(row => row.Amounts.Sum() > 0).OrderBy(row => row.Worker)], MostRows).ToList();
        return Chart.Of(title, note, new Axis(quantity) { Most = 100 }, new Axis("worker id", Scale.Rows),
            names.Select((name, index) => Series.Of(name, Mark.Spans,
                from row in rows
                where row.Amounts[index] > 0
                let start = Math.Round(100 * row.Amounts[..index].Sum() / row.Amounts.Sum(), 1)
                let end = Math.Round(100 * row.Amounts[..(index + 1)].Sum() / row.Amounts.Sum(), 1)
                select new Point(start, row.Worker, $"{end - start:0.#}%", Until: end))));
    }
}
