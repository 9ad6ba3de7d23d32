namespace ActorSat.Solver.Sharing;

/// <summary>
/// Holds the literals that reach a worker near a target, whatever the number of workers and the formula. Too many, and
/// it asks for shorter clauses; if even the shortest are too many, it asks fewer emitters. Too few, and it goes back the
/// same way. All emitters get the same limit, so the worker receives the shortest clauses of all, as a merge would send.
/// </summary>
/// <param name="target">Literals for each pull round; 0 for no control.</param>
/// <param name="longest">The longest clause that anyone offers.</param>
internal sealed class InflowControl(int target, int longest)
{
    private const double Shortest = 2;
    private const double FirstLimit = 8;

    // Small, since replies lag a few pull rounds behind, and the supply grows steeply with the length.
    private const double Gain = 0.1;

    // No pull round brings more than this many times the target.
    private const int Headroom = 4;

    private double sizeLimit = target == 0 ? longest : Math.Min(FirstLimit, longest);
    private double emitterShare = 1;

    public int SizeLimit => (int)Math.Round(sizeLimit);

    public int Emitters(int most) => (int)Math.Ceiling(most * emitterShare);

    /// <summary>The most literals to ask of each of so many emitters.</summary>
    public long Budget(int emitters) => target == 0 ? long.MaxValue : Math.Max((long)Headroom * target / emitters, SizeLimit);

    /// <summary>Takes the literals that arrived since the last pull round.</summary>
    public void Observe(long literals)
    {
        if (target == 0)
            return;
        double factor = 1 - Gain * (Math.Min((double)literals / target, Headroom) - 1);
        if (emitterShare < 1 || (sizeLimit <= Shortest && factor < 1))
            emitterShare = Math.Clamp(emitterShare * factor, 0.01, 1);
        else
            sizeLimit = Math.Clamp(sizeLimit * factor, Shortest, longest);
    }
}
