using ActorSat.Nodes.Configuration;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Tests.Sharing;

public sealed class SharingSettingsTests
{
    [Fact]
    public void Bess_has_the_papers_settings()
    {
        var bess = SettingsReader.With("sharing.policy=bess").Sharing;
        Assert.Equal(
            (16, 8, 25, "cah", ThresholdMethod.M4),
            (bess.EmittersAmong(31), bess.Export.Size, bess.PullConflicts, bess.Reward, bess.Threshold));
    }

    [Fact]
    public void A_user_combines_parts_under_a_new_name()
    {
        var mine = SettingsReader.With(
            "sharing.policy=mine", "sharing.policies.mine.selection=UCB", "sharing.policies.mine.topology=ring").Sharing;
        Assert.Equal(("mine", "ucb", "ring", "log"), (mine.Policy, mine.Selection, mine.Topology, mine.Store));
    }

    [Fact]
    public void A_graph_travels_as_text_and_its_file_is_then_not_opened()
    {
        string text = SettingsReader.With("sharing.graph=*Vertices 3\n*Edges\n1 3").Sharing.GraphText;
        var arrived = SettingsReader.With("sharing.graph-file=absent.net", $"sharing.graph={text}").Sharing;
        Assert.Equal(("pajek", text), (arrived.Topology, arrived.GraphText));
        Assert.Equal([2], arrived.Graph!.LinksOf(0));
    }

    [Fact]
    public void A_users_file_with_the_built_in_name_is_checked_too()
    {
        var layer = HoconFiles.Assignment("sharing.policies.auto.reward=luck", Path.GetFileName("mine/sharing.conf"));
        Assert.Contains("must be one of", Assert.Throws<UserException>(() => SettingsReader.Read([layer])).Message);
    }

    [Theory]
    [InlineData("one of auto, none, all, random, bess, gossip, sync", "policy=best")]
    [InlineData("one of accepted, accepted-lbd, ah, cah, lbd, size, size-lbd, use", "policies.auto.reward=luck")]
    [InlineData("did you mean actorsat.sharing.policies.bess.reward", "policies.bess.rewrd=lbd")]
    [InlineData("policies.bes must be a policy that exists", "policies.bes.reward=lbd")]
    [InlineData("graph-file is not set", "policies.auto.topology=pajek")]
    [InlineData("absent.net", "graph-file=absent.net")]
    [InlineData("must be tree", "policies.auto.store=merge")]
    [InlineData("a merge runs on its own tree", "policy=sync", "graph=*Vertices 2")]
    public void A_mistake_is_named(string message, params string[] assignments) => Assert.Contains(
        message,
        Assert.Throws<UserException>(() => SettingsReader.With([.. assignments.Select(each => $"sharing.{each}")])).Message);
}
