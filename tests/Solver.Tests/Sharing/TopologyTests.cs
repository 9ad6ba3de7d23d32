using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Solver.Tests.Sharing;

public sealed class TopologyTests
{
    private static readonly SharingOptions Options = new()
    {
        Links = 8,
        Branching = 3,
        Graph = PajekReader.Read("*Vertices 30\n*Arcs\n1 9\n9 4\n4 20\n*Edges\n2 30\n7 8", "test"),
    };

    public static TheoryData<string> Names => [.. Parts.Names<Topology>()];

    [Theory]
    [InlineData(0, 1, 2, 3, 4, 5, 6)]
    [InlineData(1, 0, 2, 6, 7, 8, 9)]
    [InlineData(7, 1, 6, 8, 18, 19, 20)]
    [InlineData(8, 1, 7, 9, 20, 21, 22)]
    [InlineData(19, 7, 18, 20, 36, 37, 38)]
    [InlineData(21, 8, 20, 22, 39, 40, 41)]
    [InlineData(36, 18, 19, 35, 37, 59, 60)]
    public void Hexagonal_neighbours_have_the_offset_numbering(int id, params int[] expected) =>
        Assert.Equal(expected, new HexagonalTopology().Neighbours(id, Upto(64)));

    [Fact]
    public void Hexagonal_neighbours_agree_with_a_walk_on_the_plane()
    {
        (int X, int Y)[] steps = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];
        List<(int X, int Y)> cells = [(0, 0)];
        for (int ring = 1; ring <= 38; ring++)
        {
            var cell = (X: ring, Y: 0);
            for (int step = 0; step < 6 * ring; step++)
                cells.Add(cell = (cell.X + steps[(step / ring + 2) % 6].X, cell.Y + steps[(step / ring + 2) % 6].Y));
        }
        var ids = cells.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        for (int id = 0; id < 4096; id++)
        {
            int[] links = [.. new HexagonalTopology().LinksOf(id).Order()];
            Assert.Equal(steps.Select(step => ids[(cells[id].X + step.X, cells[id].Y + step.Y)]).Order(), links);
            Assert.True(id < 2 || links[1] < id);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_graph_stays_connected_whichever_workers_vanish(string name)
    {
        var topology = Parts.Create<Topology>(name, Options);
        var random = new Rng(3);
        for (int trial = 0; trial < 60; trial++)
        {
            int[] live = [.. Upto(45).Where(id => id == trial % 45 || random.Below(60) < trial)];
            var links = live.ToDictionary(id => id, id => topology.Neighbours(id, live));
            Assert.All(links, pair => Assert.Equal(live.Intersect(pair.Value).Except([pair.Key]), pair.Value));
            Assert.All(live, id => Assert.Equal(live.Length, Hops(id, other => links[other]).Count));
        }
    }

    [Fact]
    public void A_graph_that_holds_together_gets_no_extra_links()
    {
        var cycle = new PajekTopology(
            new SharingOptions { Graph = PajekReader.Read("*Vertices 3\n*Arcs\n1 2\n2 3\n3 1", "test") });
        Assert.Equal([[1], [2], [0]], Upto(3).Select(id => cycle.Neighbours(id, Upto(3))));
    }

    [Fact]
    public void Rings_and_trees_close_up()
    {
        int[] live = [1, 2, 5, 6, 8, 9];
        Assert.Equal([2, 9], new RingTopology().Neighbours(1, live));
        Assert.Equal([1, 8, 9], new TreeTopology(Options).Neighbours(2, live));
        Assert.Equal([6, 3, 1, 1, 1, 1], live.Select(id => new TreeTopology(Options).SubtreeSize(id, live)));
    }

    [Fact]
    public void A_small_world_has_few_links_and_short_paths()
    {
        var topology = new SmallWorldTopology(Options with { Links = 32 });
        int[] live = Upto(4096);
        Assert.Equal(32, topology.Neighbours(77, live).Length);
        Assert.InRange(Hops(0, id => topology.Neighbours(id, live)).Values.Max(), 2, 6);
        Assert.Equal(32, topology.Neighbours(0, Upto(33)).Length);
    }

    private static int[] Upto(int count) => [.. Enumerable.Range(0, count)];

    private static Dictionary<int, int> Hops(int start, Func<int, int[]> links)
    {
        var hops = new Dictionary<int, int> { [start] = 0 };
        for (Queue<int> pending = new([start]); pending.TryDequeue(out int id);)
        {
            foreach (int next in links(id).Where(next => hops.TryAdd(next, hops[id] + 1)))
                pending.Enqueue(next);
        }
        return hops;
    }
}
