using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Cluster;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>
/// A node's standing in Akka.Cluster during the life of one actor system: joining, removing the dead, and leaving.
/// </summary>
internal sealed class ClusterMembership(ActorSystem system, TimeSpan removeAfter)
{
    private static readonly TimeSpan JoinPatience = TimeSpan.FromSeconds(1), SettlingTime = TimeSpan.FromSeconds(20);

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);
    private readonly Dictionary<UniqueAddress, TimeSpan> unreachableSince = [];
    private TimeSpan nextJoin;
    private TimeSpan? joinedAt;

    public int Uid => cluster.SelfUniqueAddress.Uid;

    /// <summary>
    /// The members as of the last <see cref="Refresh"/>, this node among them; none before joining or once removed.
    /// </summary>
    public Dictionary<Endpoint, MemberEntry> Members { get; private set; } = [];

    public bool Seeking => joinedAt is null;

    /// <summary>Whether it was a member and is no more. Only a new actor system can join again.</summary>
    public bool Removed => joinedAt is not null && Members.Count == 0;

    public bool Settled(TimeSpan now) => cluster.SelfMember.Status == MemberStatus.Up || now - joinedAt > SettlingTime;

    /// <summary>Asks a member to let this node in. Its own address founds a cluster.</summary>
    public void Join(Endpoint member, TimeSpan now)
    {
        if (!Seeking || now < nextJoin)
            return;
        nextJoin = now + JoinPatience;
        cluster.Join(member.ToAddress());
    }

    /// <summary>Marks itself down, which is gossiped at once. An orderly leave would wait for members that may be dead.</summary>
    public void Leave()
    {
        if (Members.Count > 1)
            cluster.Down(cluster.SelfAddress);
    }

    /// <summary>Reads the cluster's state, and removes the members that have been unreachable for too long.</summary>
    public void Refresh(TimeSpan now)
    {
        var state = cluster.State;
        var unreachable = state.Unreachable.Select(member => member.UniqueAddress).ToHashSet();
        Member[] live = [.. state.Members.Where(member => member.Status is not (MemberStatus.Down or MemberStatus.Removed))];
        bool member = !cluster.IsTerminated && live.Any(each => each.UniqueAddress == cluster.SelfUniqueAddress);
        joinedAt ??= member || cluster.IsTerminated ? now : null;
        Members = [];
        foreach (var each in member ? live : [])
        {
            var address = Endpoint.Of(each.Address);
            Members[address] = new MemberEntry
            {
                Address = address.ToString(),
                Uid = each.UniqueAddress.Uid,
                Reachable = !unreachable.Contains(each.UniqueAddress),
            };
        }
        foreach (var back in unreachableSince.Keys.Where(address => !unreachable.Contains(address)))
            unreachableSince.Remove(back);
        foreach (var each in live.Where(each => member && unreachable.Contains(each.UniqueAddress)))
        {
            if (!unreachableSince.TryAdd(each.UniqueAddress, now) && now - unreachableSince[each.UniqueAddress] > removeAfter)
                cluster.Down(each.Address);
        }
    }
}
