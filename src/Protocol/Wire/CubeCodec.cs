using ActorSat.Solver.Splitting;

namespace ActorSat.Protocol.Wire;

/// <summary>Cubes, and what became of them, on the wire.</summary>
/// <param name="clauses">Knows the job's variables.</param>
internal sealed class CubeCodec(ClauseCodec clauses)
{
    private const int MostSplits = 64;

    public static WireCube Encode(CubeOrder order) =>
        new() { Lease = order.Lease, Literals = { order.Literals }, Split = order.Splits, Ticks = order.Patience };

    public static WireCubeReport Encode(CubeReport report) => new()
    {
        Worker = StatisticsCodec.Encode(report.Worker),
        Now = report.Now,
        Outcomes =
        {
            report.Outcomes.Select(each => new WireCube
            {
                Lease = each.Lease, Literals = { each.Literals }, Ticks = each.Ticks, Split = each.Split, Core = { each.Core },
            }),
        },
    };

    public CubeOrder DecodeOrder(WireCube wire) => wire is { Split: >= 0 and <= MostSplits, Ticks: > 0 }
        ? new CubeOrder(wire.Lease, clauses.Checked([.. wire.Literals]), wire.Split, wire.Ticks)
        : throw new BadMessageException("an order for a cube is not valid");

    public CubeReport Decode(WireCubeReport wire) => new(StatisticsCodec.Decode(wire.Worker), wire.Now,
    [
        .. wire.Outcomes.Select(each => new CubeOutcome(
            each.Lease, clauses.Checked([.. each.Literals]), Math.Clamp(each.Ticks, 0, 1L << 50),
            each.Split == 0 ? 0 : clauses.Checked([each.Split])[0], clauses.Checked([.. each.Core]))),
    ]);
}
