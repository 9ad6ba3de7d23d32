namespace ActorSat.Lab.Reports;

/// <summary>One run among those that are compared.</summary>
/// <param name="Family">The solver, policy or plan.</param>
/// <param name="Workers">Null if unknown.</param>
/// <param name="Task">The instance and seed.</param>
/// <param name="Time">Null if it was not solved.</param>
internal sealed record Timing(string Family, int? Workers, string Task, double? Time)
{
    public string Contender => Workers is null ? Family : $"{Family}@{Workers}";
}

/// <summary>Cactus, scatter and speed-up plots. The first contender is the peer that the others are held against.</summary>
/// <param name="timings">In the order of the contenders.</param>
/// <param name="quantity">What the times are, such as "wall time".</param>
/// <param name="unit">Their unit.</param>
internal sealed class Comparison(IEnumerable<Timing> timings, string quantity, string unit)
{
    public const int MostCurves = 24;

    private const int MostCurvePoints = 400;
    private const int MostScatterPoints = 2000;

    private readonly List<List<Timing>> contenders =
        [.. timings.GroupBy(timing => timing.Contender).Select(runs => runs.DistinctBy(timing => timing.Task).ToList())];

    private IEnumerable<double> Times => contenders.SelectMany(runs => runs).Select(timing => timing.Time).OfType<double>();

    // A logarithmic axis has no 0.
    private double Shortest => field > 0 ? field : field = Times.Where(time => time > 0).DefaultIfEmpty(1).Min();

    public Chart[] Charts() => [Cactus(), Scatter(), SpeedUp()];

    public Chart Cactus()
    {
        Series Curve(List<Timing> runs) => Series.Of(runs[0].Contender, Mark.Line, Series.Spread(
            [.. runs.Select(run => run.Time).OfType<double>().Order().Select((time, rank) => new Point(rank + 1, Lift(time)))],
            MostCurvePoints));
        var best = contenders.OrderByDescending(runs => runs.Count(run => run.Time is not null)).Take(MostCurves).ToHashSet();
        return Chart.Of(
            "Cactus plot",
            "Each one's solved runs, from the quickest. Lower and further right is better."
            + (contenders.Count > MostCurves ? $" These are the {MostCurves} that solved most." : ""),
            new Axis("runs solved", Scale.Count),
            new Axis($"{quantity} ({unit})", Times.Any(time => time > 100 * Shortest) ? Scale.Log : Scale.Linear),
            contenders.Where(best.Contains).Select(Curve)).OrElse("No run was solved.");
    }

    public Chart Scatter()
    {
        double rim = 2 * Times.Append(Shortest).Max();
        var axis = new Axis($"{quantity} ({unit})", Scale.Log);
        var pairs = contenders.SelectMany((peer, place) => contenders.Skip(place + 1), (peer, other) => (peer, other));
        return Chart.Of(
            "Against a peer",
            "Below the diagonal, the first named was quicker on that instance. Unsolved runs lie on the rim.",
            axis, axis, pairs.Take(MostCurves).Select(pair => Duel(pair.other, pair.peer, rim)))
            .OrElse("It needs two contenders with runs on the same instances.");
    }

    public Chart SpeedUp()
    {
        var families = contenders.Where(runs => runs[0].Workers is not null).GroupBy(runs => runs[0].Family)
            .Select(family => family.OrderBy(runs => runs[0].Workers).ToList())
            .Where(family => family.Count > 1).Take(MostCurves).ToList();
        var guides = families.GroupBy(family => family[0][0].Workers!.Value, family => family[^1][0].Workers!.Value)
            .Select(from => Series.Of($"linear from {from.Key}", Mark.Guide,
                new Point(from.Key, 1), new Point(from.Max(), 1.0 * from.Max() / from.Key)));
        return Chart.Of(
            "Speed-up", "Over the same contender on its fewest workers: the geometric mean over the runs that both solved.",
            new Axis("workers", Scale.Count), new Axis("speed-up (×)"),
            [
                .. families.Select(family =>
                    Series.Of(family[0][0].Family, Mark.Line, family.Select(runs => Gain(runs, family[0])))),
                .. guides,
            ]).OrElse("It needs solved runs of one contender at several worker counts, such as NAME@1 and NAME@2.");
    }

    private static List<(string Task, double? Own, double? Peer)> Pair(List<Timing> runs, List<Timing> peer) =>
        [.. runs.Join(peer, run => run.Task, run => run.Task, (own, other) => (own.Task, own.Time, other.Time))];

    private double Lift(double time) => Math.Max(time, Shortest);

    private View Duel(List<Timing> runs, List<Timing> peer, double rim)
    {
        var points = Series.Spread(Pair(runs, peer), MostScatterPoints).ToLookup(
            pair => pair is { Own: not null, Peer: not null },
            pair => new Point(Lift(pair.Peer ?? rim), Lift(pair.Own ?? rim), pair.Task));
        Series[] series =
        [
            Series.Of("solved by both", Mark.Points, points[true]),
            Series.Of("unsolved by one or both", Mark.Failures, points[false]),
            Series.Of("equal", Mark.Guide, new Point(Shortest, Shortest), new Point(rim, rim)),
        ];
        var (own, other) = (runs[0].Contender, peer[0].Contender);
        return new View($"{own} against {other}", series) { XOwner = other, YOwner = own };
    }

    private Point Gain(List<Timing> runs, List<Timing> fewest)
    {
        double[] logs =
        [
            .. from pair in Pair(runs, fewest)
               where pair is { Own: not null, Peer: not null }
               select Math.Log(Lift(pair.Peer!.Value) / Lift(pair.Own!.Value)),
        ];
        return new Point(runs[0].Workers!.Value, logs.Length > 0 ? Math.Exp(logs.Average()) : null, $"{logs.Length} runs");
    }
}
