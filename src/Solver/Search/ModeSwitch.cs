using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

internal enum SearchMode
{
    /// <summary>Restarts often, and suits refutation.</summary>
    Focused,

    /// <summary>Stays near one assignment, and suits finding models.</summary>
    Stable,

    /// <summary>Stable, in the order of <see cref="ConflictHistory"/>.</summary>
    Chb,
}

/// <summary>
/// Alternates between focused and stable search, until somebody asks for a mode. A focused stretch is counted in conflicts;
/// the stable one after it gets the same number of ticks (Oh: Between SAT and UNSAT).
/// The schedule and the forced phases are Kissat's (mode.c, decide.c).
/// </summary>
internal sealed class ModeSwitch(SolverState state)
{
    private readonly Schedule focusedStretches = new(state.Options.ModeInterval, 4);
    private readonly Counters counters = state.Counters;
    private readonly Clock clock = state.Clock;
    private long focusedSince;
    private long stableUntil;

    public SearchMode Mode { get; private set; } = state.Options.Modes switch
    {
        SearchModes.Stable => SearchMode.Stable,
        SearchModes.Chb => SearchMode.Chb,
        _ => SearchMode.Focused,
    };

    /// <summary>If set, it holds from the next conflict on.</summary>
    public SearchMode? Wanted { get; set; }

    /// <summary>1 or -1 during the two in eight focused stretches that ignore saved phases, else 0.</summary>
    public int ForcedPhase { get; private set; }

    public bool Due => Wanted is { } wanted ? wanted != Mode
        : state.Options.Modes == SearchModes.Alternate
            && (Mode == SearchMode.Focused ? counters.Conflicts >= focusedStretches.DueAt : clock.SearchTicks >= stableUntil);

    /// <summary>Adds the search since the last call to the counter of its mode.</summary>
    public void CountTicks()
    {
        long ticks = clock.SearchTicks - counters.FocusedTicks - counters.StableTicks - counters.ChbTicks;
        if (Mode == SearchMode.Focused)
            counters.FocusedTicks += ticks;
        else if (Mode == SearchMode.Stable)
            counters.StableTicks += ticks;
        else
            counters.ChbTicks += ticks;
    }

    public void Switch()
    {
        CountTicks();
        Mode = Wanted ?? (Mode == SearchMode.Focused ? SearchMode.Stable : SearchMode.Focused);
        if (Mode != SearchMode.Focused)
        {
            stableUntil = 2 * clock.SearchTicks - focusedSince;
            return;
        }
        focusedSince = clock.SearchTicks;
        focusedStretches.Ran(counters.Conflicts);
        ForcedPhase = Wanted is not null ? 0 : (focusedStretches.Runs & 7) switch { 1 => 1, 3 => -1, _ => 0 };
    }
}
