namespace ActorSat.Solver.Specialists;

/// <summary>How much of one worker's time the specialists may have, in seconds. It grows as the job goes on.</summary>
internal sealed class TimeBudget(int workers)
{
    /// <summary>About what a tick takes.</summary>
    public const double TickSeconds = 1e-8;

    // A slice is paid for in advance, or a short job would lose more than its share to the first one.
    private const double SliceSeconds = 2 * Meter.SliceTicks * TickSeconds;

    // A promising specialist has so much at once. Then its share grows towards a half, and is a quarter after PatienceSeconds.
    private const double BurstSeconds = 0.2;
    private const double PatienceSeconds = 10;

    private readonly double lookingShare = 0.015 * Math.Min(workers, 4);
    private double looking, working;
    private double? firstPromise;

    public double Spent => looking + working;

    public void Charge(Pace pace, double seconds) => (pace == Pace.Looking ? ref looking : ref working) += seconds;

    /// <summary>Whether work may start or go on, so many seconds into the job.</summary>
    public bool Covers(Pace pace, long foreseenTicks, double elapsed)
    {
        double searched = elapsed - Spent, foreseen = foreseenTicks * TickSeconds;
        if (pace == Pace.Looking)
            return looking + SliceSeconds + foreseen <= lookingShare * searched;
        // Search gets a fair chance first, since it may need far less.
        if (pace == Pace.Certain)
            return foreseen <= 8 * searched;
        double since = searched - (firstPromise ??= searched);
        return working <= BurstSeconds + since * since / (since + 2 * PatienceSeconds);
    }
}
