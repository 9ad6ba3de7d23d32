using ActorSat.Solver.Core;

namespace ActorSat.Lab.Watching;

/// <summary>How long a search has been in each of its modes.</summary>
internal readonly record struct ModeTicks(long Focused, long Stable, long Chb)
{
    public static ModeTicks Of(Counters counters) => new(counters.FocusedTicks, counters.StableTicks, counters.ChbTicks);

    public ModeTicks Plus(ModeTicks other, int sign) =>
        new(Focused + sign * other.Focused, Stable + sign * other.Stable, Chb + sign * other.Chb);
}
