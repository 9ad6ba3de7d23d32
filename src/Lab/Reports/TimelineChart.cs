using ActorSat.Lab.Watching;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Lab.Reports;

/// <summary>Workers joining, leaving, crashing and recovering.</summary>
internal static class TimelineChart
{
    private const int MostColours = 6;

    public static Chart Of(History history, TimeAxis time)
    {
        List<Stint> stints = [.. history.Lifelines.Stints];
        double end = history.Samples[^1].Time;
        bool byNode = stints.DistinctBy(stint => stint.Node).Count() <= MostColours;
        Point Bar(Stint stint) => new(
            time.At(stint.From), stint.Worker,
            stint.Incarnations > 1 ? $"{stint.Incarnations} incarnations, the first on {stint.Node}" : stint.Node,
            Until: time.At(stint.Ending?.Time ?? end));
        Series Beginnings(string name, Mark mark, bool recovery) => Series.Of(name, mark,
            from stint in stints where stint.Recovery == recovery select new Point(time.At(stint.From), stint.Worker));
        Series Endings(string name, Mark mark, bool failure) => Series.Of(name, mark,
            from stint in stints
            where stint.Ending?.Departure.IsFailure() == failure
            let ending = stint.Ending!.Value
            select new Point(time.At(ending.Time), stint.Worker, $"{ending.Departure}".ToLowerInvariant()));

        Point[] presolve = history.Presolve is var (start, stop) ? [new(time.At(start), 0, Until: time.At(stop))] : [];
        return Chart.Of(
            "Workers",
            stints.Exists(stint => stint.Incarnations > 1)
                ? "There were too many restarts to draw each: a bar may stand for several, without the events between them."
                : "Each bar is one run of a worker, from its start.",
            time.Axis, new Axis("worker id", Scale.Rows),
            [
                .. stints.GroupBy(stint => byNode ? $"on {stint.Node}" : "working")
                    .Select(group => Series.Of(group.Key, Mark.Spans, group.Select(Bar))),
                Series.Of("preparing", Mark.Spans, presolve),
                Beginnings("joined", Mark.Starts, recovery: false),
                Beginnings("recovered", Mark.Recoveries, recovery: true),
                Endings("left", Mark.Stops, failure: false),
                Endings("crashed or lost", Mark.Failures, failure: true),
            ]).OrElse("The run ended before any search began.");
    }
}
