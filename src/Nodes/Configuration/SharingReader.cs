using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Configuration;

internal static class SharingReader
{
    public static SharingOptions Read(Section sharing) => new(
        (SharingPolicy)sharing.Choice("policy", "auto", "none", "all"),
        new ExportLimits(sharing.Int("export-size", 2, 1000), sharing.Int("export-glue", 0, 255), sharing.Int("short-size", 0, 1000)),
        sharing.Int("buffer-literals", 1, 10_000_000),
        sharing.Int("reply-literals", 1, 20_000),
        sharing.Long("pull-ticks", 1),
        sharing.Number("discount", 0, 1));
}
