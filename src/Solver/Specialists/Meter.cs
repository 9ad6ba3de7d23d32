namespace ActorSat.Solver.Specialists;

/// <summary>How good a specialist's prospects are, and so how much of the machine it deserves.</summary>
internal enum Pace
{
    /// <summary>It has seen no structure yet.</summary>
    Looking,

    /// <summary>It has seen structure, which may or may not give an answer.</summary>
    Promising,

    /// <summary>It will have an answer within the ticks that it foresees.</summary>
    Certain,
}

/// <summary>Asked between slices, and may block. False stops the specialists for good.</summary>
/// <param name="pace">That of the next slice.</param>
/// <param name="foreseenTicks">The size of the work that is about to begin, or 0.</param>
internal delegate bool Permit(Pace pace, long foreseenTicks);

/// <summary>Unwinds a specialist that must stop, so that no half-made result can be taken for a whole one.</summary>
internal sealed class StoppedException : Exception;

/// <summary>Counts the specialists' ticks, and ends their work at its limit or when the permit is withdrawn.</summary>
internal sealed class Meter(Permit permit)
{
    public const long SliceTicks = 100_000;

    private const long CheckingTicks = 10_000_000_000;

    private long limit = long.MaxValue;
    private long sliceEnd;
    private Pace pace;

    public long Ticks { get; private set; }

    public bool Withdrawn { get; private set; }

    /// <summary>Replaces what is left by so many ticks.</summary>
    public void Allow(long ticks, Pace next)
    {
        (limit, pace) = (Ticks + ticks, next);
        BeginSlice(next == Pace.Certain ? ticks : 0);
    }

    /// <summary>A refutation is at hand. Its check must neither wait for a share nor run out of ticks.</summary>
    public void AllowChecking()
    {
        (limit, pace) = (Ticks + CheckingTicks, Pace.Certain);
        BeginSlice(0);
    }

    public void Spend(long ticks)
    {
        if ((Ticks += ticks) > sliceEnd)
            BeginSlice(0);
    }

    private void BeginSlice(long foreseenTicks)
    {
        Withdrawn = Withdrawn || !permit(pace, foreseenTicks);
        if (Withdrawn || Ticks > limit)
            throw new StoppedException();
        sliceEnd = Math.Min(Ticks + SliceTicks, limit);
    }
}
