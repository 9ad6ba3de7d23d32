namespace ActorSat.Lab.Reports;

/// <summary>Puts last those charts of sharing that say nothing about a run.</summary>
internal static class ChartOrder
{
    // Values within this ratio of the greatest look alike.
    private const double AlikeWeights = 0.75, AlikeHeights = 0.85;

    /// <param name="sharing">They come first, unless they are flat.</param>
    /// <param name="others">They keep their order.</param>
    public static Chart[] Of(IEnumerable<Chart> sharing, IEnumerable<Chart> others)
    {
        var byFlatness = sharing.ToLookup(IsFlat);
        return [.. byFlatness[false], .. others, .. byFlatness[true]];
    }

    private static bool IsFlat(Chart chart) => chart.Views switch
    {
        [] => true,
        [{ Series: [{ Mark: Mark.Links } links, var workers] }, ..] => workers.X.Length <= 2
            || (links.X.Length == workers.X.Length * (workers.X.Length - 1) / 2 && AreAlike(links) && AreAlike(workers)),
        [{ Series: [{ Mark: Mark.Line or Mark.Bars }, ..] all }] => IsLevel([.. all.SelectMany(it => it.Y).OfType<double>()]),
        _ => false,
    };

    private static bool AreAlike(Series series) => series.Values!.Min() >= AlikeWeights * series.Values!.Max();

    // A few low points, as when the workers start, make no trend.
    private static bool IsLevel(double[] heights) =>
        heights.Order().ElementAt(heights.Length / 5) >= AlikeHeights * heights.Max();
}
