using ActorSat.Lab.Watching;

namespace ActorSat.Lab.Reports;

/// <summary>
/// BESS's alive and sleeping emitters. They change places many times a second, so a cell shows the share of generations in
/// which one was alive: a receiver pulls from it once in each of those.
/// </summary>
internal static class EmitterChart
{
    // Receivers with a view of their own, times emitters.
    private const int MostRows = 1024;

    public static Chart Of(IReadOnlyList<PullPeriod> periods, TimeAxis time)
    {
        int[] workers = [.. periods.SelectMany(period => period.PullRounds.Keys).Distinct().Order()];
        View Draw(string name, Func<PullPeriod, IEnumerable<(int Emitter, long Alive, long Generations)>> cells) => new(name,
        [
            Series.Of("alive (% of generations)", Mark.Cells,
                from period in periods
                from cell in cells(period)
                where cell.Generations > 0
                select new Point(
                    time.At(period.From), cell.Emitter, Value: Math.Round(100.0 * cell.Alive / cell.Generations),
                    Until: time.At(period.To))),
        ]);

        var own = workers.Take(MostRows / Math.Max(workers.Length, 1))
            .Select(receiver => Draw($"for worker {receiver}", period => For(receiver, period)));
        return Chart.Of(
            "Alive and sleeping emitters", "Dark emitters were kept alive, and pale ones slept.",
            time.Axis, new Axis("emitter (worker id)", Scale.Rows), [.. own, Draw("for all workers together", ForAll)])
            .OrElse("No worker pulled from another.");
    }

    private static IEnumerable<(int, long, long)> For(int receiver, PullPeriod period) =>
        from emitter in period.PullRounds.Keys
        where emitter != receiver
        select (emitter, period.Pulls.GetValueOrDefault((receiver, emitter)), period.PullRounds.GetValueOrDefault(receiver));

    private static IEnumerable<(int, long, long)> ForAll(PullPeriod period)
    {
        var (popularity, generations) = (period.Popularity(), period.PullRounds.Values.Sum());
        return period.PullRounds.Select(own => (own.Key, popularity.GetValueOrDefault(own.Key), generations - own.Value));
    }
}
