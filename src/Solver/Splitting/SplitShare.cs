namespace ActorSat.Solver.Splitting;

/// <summary>
/// Divides workers between cubes and the whole formula. Nothing tells how far a search of the whole is from its end, so it
/// is taken to need as long again as it has run. Cubes get nearly all workers if they would then be done in about that time,
/// and else so few that they cost little and still give an estimate.
/// </summary>
internal static class SplitShare
{
    public const double Most = 15.0 / 16, Least = 1.0 / 16;

    // A formula that presolve has left open seldom takes less, however many workers search it.
    private static readonly long ShortestRun = (long)Search.Knob.Of("SHORT", 20_000_000);
    private static readonly double Optimism = Search.Knob.Of("OPT", 1.5);

    /// <param name="ticksLeft">What the open cubes are expected to take together.</param>
    /// <param name="workers">How many there are in all.</param>
    /// <param name="elapsed">The ticks that each has run.</param>
    public static double Of(double ticksLeft, int workers, long elapsed)
    {
        double affordable = Optimism * workers * Math.Max(elapsed, ShortestRun) / Math.Max(ticksLeft, 1);
        return Math.Clamp(affordable * affordable, Least, Most);
    }
}
