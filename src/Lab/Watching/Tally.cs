using ActorSat.Protocol;

namespace ActorSat.Lab.Watching;

/// <summary>The counts of <see cref="WorkerStatistics"/> that add up over incarnations and workers.</summary>
/// <param name="Steps">Conflicts, or the iterations of a local search.</param>
internal readonly record struct Tally(
    long Steps, long Imported, long Exported, long Received, long Accepted, double EntropySum, long EntropyWindows,
    ModeTicks Modes)
{
    public double? AcceptedPercent => Received > 0 ? 100.0 * Accepted / Received : null;

    public double? Entropy => EntropyWindows > 0 ? EntropySum / EntropyWindows : null;

    public static Tally Of(WorkerStatistics stats) => new(
        stats.Counters.Conflicts + stats.Iterations, stats.Counters.Imported, stats.Exported, stats.Received, stats.Accepted,
        stats.EntropySum, stats.EntropyWindows, ModeTicks.Of(stats.Counters));

    public static Tally operator +(Tally one, Tally other) => one.Plus(other, 1);

    public static Tally operator -(Tally one, Tally other) => one.Plus(other, -1);

    private Tally Plus(Tally other, int sign) => new(
        Steps + sign * other.Steps, Imported + sign * other.Imported, Exported + sign * other.Exported,
        Received + sign * other.Received, Accepted + sign * other.Accepted, EntropySum + sign * other.EntropySum,
        EntropyWindows + sign * other.EntropyWindows, Modes.Plus(other.Modes, sign));
}
