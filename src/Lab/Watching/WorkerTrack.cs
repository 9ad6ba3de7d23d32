using System.Collections.ObjectModel;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;

namespace ActorSat.Lab.Watching;

/// <summary>Whom one incarnation of a worker has pulled from so far, in how many pull rounds, and to what use.</summary>
internal sealed record PullCounts(
    int Number, long PullRounds, IReadOnlyDictionary<int, long> ByPeer, IReadOnlyDictionary<int, long> Uses)
{
    public static PullCounts None { get; } = new(-1, 0, ReadOnlyDictionary<int, long>.Empty, ReadOnlyDictionary<int, long>.Empty);

    /// <summary>What has come since earlier counts, which may be those of an earlier incarnation.</summary>
    public PullCounts Since(PullCounts earlier) => earlier.Number != Number ? this : this with
    {
        PullRounds = PullRounds - earlier.PullRounds,
        ByPeer = Growth(earlier.ByPeer, ByPeer),
        Uses = Growth(earlier.Uses, Uses),
    };

    private static Dictionary<int, long> Growth(IReadOnlyDictionary<int, long> earlier, IReadOnlyDictionary<int, long> later) =>
        later.Where(count => count.Value > earlier.GetValueOrDefault(count.Key))
            .ToDictionary(count => count.Key, count => count.Value - earlier.GetValueOrDefault(count.Key));
}

/// <summary>What is known of one worker id, over all its incarnations. Times are seconds since the run began.</summary>
internal sealed record WorkerTrack(int Id)
{
    // Rates are taken between a worker's own reports, over one to two windows, so they do not jump with each arrival.
    private const double Window = 1;
    private const double ShortestWindow = 0.02;

    private Reading older, newer, latest;
    private Tally earlier;
    private int number = -1;
    private bool heard;

    public string Node { get; private set; } = WorkerRegistry.LocalNode;

    public string Configuration { get; private set; } = "";

    /// <summary>False for the engine that prepares the formula, until it becomes worker 0.</summary>
    public bool Joined { get; private set; }

    public Departure? Departure { get; private set; }

    public bool Working => Joined && Departure is null;

    public long ActiveVariables { get; private set; }

    /// <summary>The longest clause that it asks for, or 0.</summary>
    public long SizeLimit { get; private set; }

    public Tally Total => earlier + latest.Tally;

    public PullCounts Pulls => latest.Pulls;

    /// <summary>Those that it has pulled from lately, and how often.</summary>
    public IReadOnlyDictionary<int, long> Sources =>
        Pulls.Since(older.Pulls).ByPeer is { Count: > 0 } lately ? lately : Pulls.ByPeer;

    /// <summary>Steps a second. Null for a worker that has left, has only just begun, or is long overdue.</summary>
    public double? Rate(double now)
    {
        double span = latest.Time - older.Time;
        return Departure is null && span >= ShortestWindow && now - latest.Time <= 2 * Math.Max(span, Window)
            ? (latest.Tally.Steps - older.Tally.Steps) / span
            : null;
    }

    public void Change(WorkerChange change, double now)
    {
        Enter(change.Worker, now);
        (Node, Joined, Departure) = (change.Node, true, change.Departure);
    }

    public void Note(WorkerStatistics statistics, double now)
    {
        Enter(statistics.Worker, now);
        if (statistics.Worker.Number < number)
            return;
        (Configuration, ActiveVariables) = (statistics.Configuration, statistics.ActiveVariables);
        SizeLimit = statistics.SizeLimit;
        var pulls = statistics.Pulls.Count > 0
            ? new PullCounts(number, statistics.PullRounds, statistics.Pulls, statistics.Uses)
            : Pulls;
        latest = new Reading(now, Tally.Of(statistics), pulls);
        // A first report may count work from before the worker joined.
        if (!heard)
            (older, newer, heard) = (latest, latest, true);
        else if (now - newer.Time >= Window)
            (older, newer) = (newer, latest);
    }

    private void Enter(Incarnation worker, double now)
    {
        if (worker.Number <= number)
            return;
        (number, earlier, ActiveVariables, heard) = (worker.Number, Total, 0, false);
        older = newer = latest = new Reading(now, default, PullCounts.None);
    }

    private readonly record struct Reading(double Time, Tally Tally, PullCounts Pulls);
}
