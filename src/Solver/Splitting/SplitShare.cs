namespace ActorSat.Solver.Splitting;

/// <summary>
/// Divides workers between cubes and the whole formula. Nothing tells how far a search of the whole is from its end, and the
/// longer it has run, the longer it is likely to need. So cubes get most workers if they would then be done soon, or in a
/// small part of the time so far, and else so few that they cost little and still give an estimate.
/// </summary>
internal static class SplitShare
{
    public const double Most = 15.0 / 16, Least = 1.0 / 16;

    // Estimates tend to be low, and what the whole search has learned is of little use in a cube.
    private const double PartOfElapsed = 0.2;

    // A formula on which splitting is in doubt seldom takes much less, however many workers search the whole.
    private const long ShortRunTicks = 90_000_000;

    /// <param name="ticksLeft">What the open cubes are expected to take together.</param>
    /// <param name="corrected">The same, in the light of earlier estimates. A short run can afford to be misled.</param>
    /// <param name="workers">How many there are in all.</param>
    /// <param name="elapsed">The ticks that each has run.</param>
    public static double Of(double ticksLeft, double corrected, int workers, long elapsed)
    {
        double cost = Math.Min(
            corrected / Math.Max(PartOfElapsed * elapsed, 1), ticksLeft / Math.Max(ShortRunTicks - elapsed, 1)) / workers;
        return Math.Clamp(1 / (1 + cost * cost), Least, Most);
    }
}
