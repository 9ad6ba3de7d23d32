namespace ActorSat.Solver.Splitting;

/// <summary>
/// Divides workers between cubes and the whole formula. Nothing tells how far a search of the whole is from its end, and the
/// longer it has run, the longer it is likely to need. So cubes get nearly all workers if they would then be done in a part of
/// the time so far, and else so few that they cost little and still give an estimate.
/// </summary>
internal static class SplitShare
{
    public const double Most = 15.0 / 16, Least = 1.0 / 16;

    // Estimates tend to be low, and what the whole search has learned is of little use in a cube.
    private const double PartOfElapsed = 0.4;

    // A formula that presolve has left open seldom takes much less, however many workers search it.
    private const long ShortRunTicks = 30_000_000;

    /// <param name="ticksLeft">What the open cubes are expected to take together.</param>
    /// <param name="workers">How many there are in all.</param>
    /// <param name="elapsed">The ticks that each has run.</param>
    public static double Of(double ticksLeft, int workers, long elapsed)
    {
        double affordable = workers * Math.Max(PartOfElapsed * elapsed, ShortRunTicks) / Math.Max(ticksLeft, 1);
        return Math.Clamp(affordable * affordable, Least, Most);
    }
}
