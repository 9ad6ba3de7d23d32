using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class RuleTests
{
    [Theory]
    [InlineData(2, new[] { 1, 1 })]
    [InlineData(3, new[] { 1, 1 })]
    [InlineData(3, new[] { 4, 1, 0, 2, 16 })]
    [InlineData(7, new[] { 2, 2, 2, 2, 2 })]
    public void Jobs_get_all_cores_in_shares_that_differ_by_at_most_one_and_older_jobs_the_larger(int jobs, int[] nodes)
    {
        int[] totals = new int[jobs];
        for (int node = 0; node < nodes.Length; node++)
        {
            // Each node hears of the jobs in another order.
            int[] order = [.. Enumerable.Range(node, jobs).Select(job => job % jobs)];
            var claims = Array.ConvertAll(order, job => new Claim((ulong)(jobs - job), Started: job, nodes[..node].Sum()));
            foreach (var (job, share) in order.Zip(FairShares.Deal(nodes[node], claims)))
                totals[job] += share;
        }

        Assert.Equal(nodes.Sum(), totals.Sum());
        Assert.InRange(totals[0] - totals[^1], 0, 1);
        Assert.Equal(totals.OrderDescending(), totals);
    }

    [Fact]
    public void Only_the_jobs_of_the_highest_priority_get_cores() =>
        Assert.Equal([0, 2, 1], FairShares.Deal(3, [new(1, 0, 0, -1), new(2, 1, 0, 4), new(3, 2, 0, 4)]));

    [Fact]
    public void Whoever_joins_or_leaves_every_node_reads_the_log_by_a_short_way_and_none_has_more_than_three_readers()
    {
        var (tree, rng) = (new LogTree(), new Solver.Numerics.Rng(0));
        Dictionary<Endpoint, Endpoint?> sources = [];
        int Depth(Endpoint? node, int above = 0) => node is null || above > 9 ? above : Depth(sources[node], above + 1);
        for (int step = 1; step < 400; step++)
        {
            var node = new Endpoint("node", 1 + rng.Below(100));
            if (sources.Remove(node))
                tree.Remove(node).ForEach(moved => sources[moved.Node] = moved.Source);
            else
                sources[node] = tree.Add(node);

            Assert.All(sources.Keys, each => Assert.InRange(Depth(each), 1, 4));
            Assert.All(sources.Values.GroupBy(source => source), readers => Assert.InRange(readers.Count(), 1, 3));
        }
    }

    [Theory]
    [InlineData("1 2", "2 1", true, false)]
    [InlineData("1 2", "2", true, true)]
    [InlineData("1 2", "2", false, false)]
    [InlineData("2", "1 2", true, false)]
    [InlineData("1 3", "2 3 4", true, false)]
    [InlineData("9", "2 3", true, true)]
    [InlineData("2 3", "9", true, false)]
    [InlineData("1", "2", true, true)]
    [InlineData("2", "1", true, false)]
    [InlineData("1 5? 6?", "2 3", true, true)]
    [InlineData("1", "", true, false)]
    public void Of_two_clusters_exactly_one_yields(string mine, string theirs, bool settled, bool yields) =>
        Assert.Equal(yields, ClusterMerge.MustYield(View(mine), View(theirs), settled));

    [Fact]
    public void A_job_calls_a_lost_node_for_as_long_as_no_other_could_tell_it_of_the_nodes_return()
    {
        var (lost, other) = (new Endpoint("lost", 1), new Endpoint("other", 1));
        var nodes = new KnownNodes();
        nodes.Link(lost);
        nodes.Unlink(lost, TimeSpan.Zero);
        var later = TimeSpan.FromDays(1);
        Assert.Equal([lost], nodes.NextCalls(later));

        nodes.HeardFrom(other, cores: 1, later);
        nodes.Link(other);

        Assert.Equal([other], nodes.NextCalls(later));
        Assert.True(nodes.HeardOf(lost, later));
        Assert.Equal([lost, other], nodes.NextCalls(later + TimeSpan.FromMinutes(9)));
    }

    /// <summary>The first member is the speaker, and one with a question mark is unreachable.</summary>
    private static Census View(string members)
    {
        var entries = members.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => new MemberEntry { Uid = word[0] - '0', Reachable = word.Length == 1 }).ToList();
        return new Census { Uid = entries.FirstOrDefault()?.Uid ?? 99, Members = { entries } };
    }
}
