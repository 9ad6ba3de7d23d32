using System.Diagnostics;

namespace ActorSat.Solver.Core;

/// <summary>The kinds of work that a <see cref="Profile"/> tells apart. Those from backbone on are simplification.</summary>
internal enum Activity
{
    Load,
    Lucky,
    Propagate,
    Analyze,
    Import,
    Reduce,
    Rephase,
    Lookahead,
    Backbone,
    Probe,
    Vivify,
    Transitive,
    Substitute,
    Congruence,
    Circuit,
    Subsume,
    Sweep,
    Factor,
    Eliminate,

    /// <summary>Going from watches to occurrence lists and back, renumbering, and copying the formula out.</summary>
    Rebuild,
}

internal readonly record struct Cost(long Ticks, long Microseconds);

/// <summary>Adds up an engine's ticks and time by activity, after Kissat's profile.h. Unless enabled it does nothing.</summary>
internal sealed class Profile(Clock clock, bool enabled)
{
    public const int Activities = (int)Activity.Rebuild + 1;

    private readonly long[] ticks = new long[Activities];
    private readonly long[] times = new long[Activities];
    private Activity? current;
    private long ticksBefore;
    private long timeBefore;

    /// <summary>By activity; empty unless enabled.</summary>
    public Cost[] Costs => enabled
        ? [.. ticks.Zip(times, (spent, time) => new Cost(spent, (long)Stopwatch.GetElapsedTime(0, time).TotalMicroseconds))]
        : [];

    /// <param name="next">Null between slices.</param>
    public void Switch(Activity? next)
    {
        if (!enabled)
            return;
        long now = Stopwatch.GetTimestamp();
        // What is spent between slices is spent on judging other workers' clauses.
        ticks[(int)(current ?? Activity.Import)] += clock.Ticks - ticksBefore;
        if (current is { } ended)
            times[(int)ended] += now - timeBefore;
        (current, ticksBefore, timeBefore) = (next, clock.Ticks, now);
    }
}
