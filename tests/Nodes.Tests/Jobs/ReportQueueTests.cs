using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Tests.Jobs;

/// <summary>What a worker on another node tells its job, and when.</summary>
public sealed class ReportQueueTests
{
    private const long Million = 1_000_000;

    private readonly ReportQueue queue = new(worker: 0, ClusterSettings.ForWorkers(SettingsReader.With())) { Remote = true };

    [Fact]
    public void A_refuted_cube_stands_for_its_parts_and_their_ticks()
    {
        queue.Add([Split([], 1), Split([1], 2), Refuted([1, 2]), Refuted([1, -2]), Refuted([1]) with { Ticks = 0 }]);

        var report = queue.TakeOutcomes(Million, largest: [-1])!;

        Assert.Equal([(0, 1, 10L), (1, 0, 30L)], report.Select(each => (each.Literals.Length, each.Split, each.Ticks)));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 25)]
    [InlineData(500, 540)]
    public void A_slow_acknowledgement_is_followed_by_a_bounded_pause(long acknowledged, long next)
    {
        queue.Add([Split([], 1)]);
        queue.TakeOutcomes(0, largest: [-1]);
        queue.Acknowledge(acknowledged * Million);
        queue.Add([Refuted([1]), Split([-1], 2)]);

        if (next > acknowledged)
            Assert.Null(queue.TakeOutcomes(next * Million - 1, largest: [-1, -2]));
        Assert.NotNull(queue.TakeOutcomes(next * Million, largest: [-1, -2]));
    }

    [Fact]
    public void A_worker_without_a_cube_says_so_at_once()
    {
        queue.Add([Split([], 1)]);
        queue.TakeOutcomes(0, largest: [-1]);
        queue.Add([Refuted([])]);

        Assert.Null(queue.TakeOutcomes(1, largest: [-1]));
        Assert.NotNull(queue.TakeOutcomes(1, largest: null));
    }

    private static CubeOutcome Split(int[] cube, int literal) => new(1, cube, 10, literal, []);

    private static CubeOutcome Refuted(int[] cube) => new(1, cube, 10, 0, cube);
}
