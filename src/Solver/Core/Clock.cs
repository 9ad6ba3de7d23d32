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

    /// <summary>The same for a look at one item of a table, of which eight take a tick.</summary>
    public bool Glance(int index) => Spend((index & 7) == 0 ? 1 : 0);

    /// <summary>A pass over a table that pauses. The work gets one stretch at a time, from an index and up to another.</summary>
    public Step Pass(int length, Action<int, int> work) => Step.Call(Stretches(length, work));

    private IEnumerable<Step> Stretches(int length, Action<int, int> work)
    {
        for (int from = 0, to; from < length; from = to)
        {
            to = from + Math.Min(length - from, 8192);
            work(from, to);
            if (Spend((to - from) >> 2))
                yield return Step.Pause;
        }
    }
}
