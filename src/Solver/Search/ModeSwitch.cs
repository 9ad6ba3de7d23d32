using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Alternates between focused search, which restarts often and suits refutation, and stable search, which stays near
/// one assignment and suits finding models. A focused stretch is counted in conflicts; the stable one after it gets
/// the same number of ticks (Oh: Between SAT and UNSAT).
/// The schedule and the forced phases are Kissat's (mode.c, decide.c).
/// </summary>
internal sealed class ModeSwitch(SolverState state)
{
    private readonly Schedule focusedStretches = new(state.Options.ModeInterval, 4);
    private readonly Counters counters = state.Counters;
    private readonly Clock clock = state.Clock;
    private long focusedSince;
    private long stableUntil;

    public bool Stable { get; private set; } = state.Options.Modes == SearchModes.Stable;

    /// <summary>1 or -1 during the two in eight focused stretches that ignore saved phases, else 0.</summary>
    public int ForcedPhase { get; private set; }

    public bool Due => state.Options.Modes == SearchModes.Alternate
        && (Stable ? clock.SearchTicks >= stableUntil : counters.Conflicts >= focusedStretches.DueAt);

    public void Switch()
    {
        Stable = !Stable;
        if (Stable)
        {
            stableUntil = 2 * clock.SearchTicks - focusedSince;
            return;
        }
        focusedSince = clock.SearchTicks;
        focusedStretches.Ran(counters.Conflicts);
        ForcedPhase = (focusedStretches.Runs & 7) switch { 1 => 1, 3 => -1, _ => 0 };
    }
}
