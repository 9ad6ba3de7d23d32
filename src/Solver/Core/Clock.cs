namespace ActorSat.Solver.Core;

/// <summary>Counts work in ticks, about one for each cache line touched. Slices and budgets are set in ticks.</summary>
internal sealed class Clock
{
    private long searchTicks;
    private long otherTicks;
    private bool searching;

    public long Ticks { get; set; }

    /// <summary>The part of <see cref="Ticks"/> spent in plain search. Other work gets shares of it.</summary>
    public long SearchTicks => searching ? Ticks - otherTicks : searchTicks;

    public bool Searching
    {
        set => (searchTicks, otherTicks, searching) = (SearchTicks, Ticks - SearchTicks, value);
    }

    public long SliceEnd { get; set; }

    public bool SliceOver => Ticks >= SliceEnd;

    /// <summary>Counts work, and tells whether the slice is over.</summary>
    public bool Spend(long ticks) => (Ticks += ticks) >= SliceEnd;
}
