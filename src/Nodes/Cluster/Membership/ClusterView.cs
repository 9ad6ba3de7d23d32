using System.Collections.Immutable;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Cluster.Membership;

/// <param name="Uid">Of its actor system, which is new each time that it joins.</param>
/// <param name="Instance">Of its process.</param>
/// <param name="Cores">For all jobs together.</param>
/// <param name="Reachable">As far as any member can tell.</param>
internal sealed record MemberInfo(int Uid, ulong Instance, int Cores, bool Reachable);

/// <summary>What a node knows of its cluster.</summary>
/// <param name="Uid">Its own.</param>
/// <param name="Members">This node is among them. There are none before it has joined.</param>
/// <param name="Up">Whether all members have seen it join.</param>
internal sealed record ClusterView(int Uid, ImmutableDictionary<Endpoint, MemberInfo> Members, bool Up)
{
    public static ClusterView Outside { get; } = new(0, ImmutableDictionary<Endpoint, MemberInfo>.Empty, false);

    public IEnumerable<Holder> Live => Members.Where(member => member.Value.Reachable)
        .Select(member => new Holder { Address = $"{member.Key}", Instance = member.Value.Instance });

    public bool IsLive(Holder? holder) => Endpoint.Parse(holder?.Address ?? "") is { } address
        && Members.GetValueOrDefault(address) is { Reachable: true } member && member.Instance == holder!.Instance;
}
