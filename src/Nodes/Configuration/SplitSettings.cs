namespace ActorSat.Nodes.Configuration;

internal enum SplitMode
{
    Auto,
    On,
    Off,
}

/// <summary><c>actorsat.split</c>, which hocon/jobs.conf explains.</summary>
internal sealed record SplitSettings(SplitMode Mode, int LeastWorkers, long CubeTicks)
{
    public static SplitSettings Read(Section split) => new(
        (SplitMode)split.Choice("mode", "auto", "on", "off"), split.Int("least-workers", 1, Settings.MostWorkers),
        split.Long("cube-ticks", 1));
}
