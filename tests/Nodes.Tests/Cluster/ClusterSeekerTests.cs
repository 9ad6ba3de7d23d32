using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class ClusterSeekerTests
{
    private static readonly Endpoint Self = new("self", 1), Member = new("member", 1);

    private readonly ClusterSeeker seeker = new(Self);
    private readonly Recorder membership = new();
    private int seconds, uid;

    [Fact]
    public void A_node_that_is_never_welcomed_asks_under_a_new_uid_and_waits_longer_each_time() =>
        Assert.Equal([15, 30, 60], [JoinsBeforeRestart(), JoinsBeforeRestart(), JoinsBeforeRestart()]);

    [Fact]
    public void A_member_stays_and_has_the_first_patience_again_once_it_is_removed()
    {
        JoinsBeforeRestart();
        var members = ClusterView.Outside.Members.Add(Self, new(++uid, 1, 1, true)).Add(Member, new(99, 2, 1, true));
        seeker.Follow(new ClusterView(uid, members, Up: true), membership, TimeSpan.FromSeconds(seconds));
        membership.Messages.Clear();
        for (int census = 0; census < 100; census++)
            HearMember();

        Assert.Empty(membership.Messages);
        Assert.Equal(15, JoinsBeforeRestart());
    }

    private int JoinsBeforeRestart()
    {
        membership.Messages.Clear();
        seeker.Follow(ClusterView.Outside with { Uid = ++uid }, membership, TimeSpan.FromSeconds(seconds));
        for (int census = 0; census < 100 && !membership.Messages.Contains(PoisonPill.Instance); census++)
            HearMember();
        return membership.Messages.Count(new JoinThrough(Member).Equals);
    }

    private void HearMember()
    {
        var theirs = new Census { Cores = 1, Uid = 99, Members = { new MemberEntry { Uid = 99, Reachable = true } } };
        seeker.Heard(Member, theirs, new Census { Uid = uid }, TimeSpan.FromSeconds(++seconds));
    }

    private sealed class Recorder : MinimalActorRef
    {
        public List<object> Messages { get; } = [];

        public override ActorPath Path { get; } = new RootActorPath(Address.AllSystems) / "membership";

        public override IActorRefProvider Provider => throw new NotSupportedException();

        protected override void TellInternal(object message, IActorRef sender) => Messages.Add(message);
    }
}
