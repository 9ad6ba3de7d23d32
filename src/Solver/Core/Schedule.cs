using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Core;

/// <summary>Says when periodic work is due: after run n, in <c>interval · n · log10(n + 9)^logPower</c> conflicts.</summary>
internal sealed class Schedule(long interval, int logPower)
{
    private readonly long interval = interval;

    public long Runs { get; private set; }

    public long DueAt { get; private set; } = interval;

    public static double Growth(long runs, int logPower)
    {
        double growth = runs;
        double log = PortableMath.Log10(runs + 9);
        for (int i = 0; i < logPower; i++)
            growth *= log;
        return growth;
    }

    public void Ran(long conflicts) => DueAt = conflicts + (long)(interval * Growth(++Runs, logPower));
}

/// <summary>Gives a technique its share of the search ticks spent since it last ran.</summary>
internal sealed class Budget(Clock clock, int perMille, long leastSearchTicks)
{
    private long searchTicksAtLastRun;

    /// <summary>The ticks that this run may take.</summary>
    public long Draw()
    {
        long searched = Math.Max(clock.SearchTicks - searchTicksAtLastRun, leastSearchTicks);
        searchTicksAtLastRun = clock.SearchTicks;
        return searched * perMille / 1000;
    }
}

/// <summary>Skips more and more turns of something that keeps finding nothing.</summary>
internal sealed class Backoff
{
    private int length;
    private int remaining;

    public bool TakeTurn()
    {
        if (remaining == 0)
            return true;
        remaining--;
        return false;
    }

    public void Report(bool useful) => remaining = length = useful ? length / 2 : 2 * length + 1;
}
