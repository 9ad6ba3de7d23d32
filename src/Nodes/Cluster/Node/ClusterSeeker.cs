using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Node;

/// <summary>Decides from censuses whom a node joins, when it founds a cluster, and when it yields to another.</summary>
internal sealed class ClusterSeeker(Endpoint self)
{
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(10), FoundingPause = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan JoinPatience = TimeSpan.FromSeconds(1), SettlingTime = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan FirstWelcomePatience = TimeSpan.FromSeconds(15);

    private readonly Dictionary<Endpoint, Visit> visitors = [];
    private readonly KnownPeers knownPeers = new();
    private IActorRef? membership;
    private (Endpoint Member, TimeSpan Until)? yieldedTo;
    private TimeSpan? lonelySince, askingSince;
    private TimeSpan nextJoin, joinedAt, welcomePatience = FirstWelcomePatience;
    private int ticks;

    public ClusterView View { get; private set; } = ClusterView.Outside;

    public bool Seeking => View.Members.IsEmpty;

    /// <summary>Nodes heard from lately that are no members.</summary>
    public IEnumerable<Endpoint> Strays =>
        visitors.Where(each => each.Value.Node && !IsMember(each.Key)).Select(each => each.Key);

    public bool IsMember(Endpoint address) => View.Members.ContainsKey(address);

    public void Tell(object message) => membership?.Tell(message);

    public void Follow(ClusterView view, IActorRef sender, TimeSpan now)
    {
        var before = View;
        (View, membership, joinedAt) = (view, view.Uid == 0 ? null : sender, Seeking ? now : joinedAt);
        (askingSince, welcomePatience) = (null, Seeking ? welcomePatience : FirstWelcomePatience);
        knownPeers.Remove(IsMember);
        foreach (var lost in before.Members.Keys.Where(address => !IsMember(address) && address != self))
            knownPeers.Add(lost);
    }

    public void Heard(Endpoint from, Census theirs, Census own, TimeSpan now)
    {
        visitors[from] = new Visit(now, theirs.HasCores, theirs.Seeking);
        if (theirs.HasCores && !IsMember(from))
            knownPeers.Add(from);
        // Others of the cluster that it has just given up would take it back.
        if (theirs.Members.Count > 0 && (yieldedTo is not { } winner || winner.Member == from || now > winner.Until))
            Join(from, now);
        if (!ClusterMerge.MustYield(own, theirs, View.Up || now - joinedAt > SettlingTime))
            return;
        yieldedTo = (from, now + Fresh / 2);
        knownPeers.Add(from);
        Tell(PoisonPill.Instance);
    }

    /// <summary>False unless the address is news.</summary>
    public bool HeardOf(Endpoint address, TimeSpan now) => visitors.TryAdd(address, new Visit(now, Node: false, Seeking: false));

    public void Forget(Endpoint address) => visitors.Remove(address);

    /// <summary>Returns whom to greet now.</summary>
    /// <param name="alone">Whether there is nobody to join.</param>
    /// <param name="introduced">Whether it has ever heard another process.</param>
    /// <param name="now">The router's time.</param>
    public List<Endpoint> Tick(bool alone, bool introduced, TimeSpan now)
    {
        foreach (var (address, _) in visitors.Where(each => now - each.Value.At > Fresh))
            visitors.Remove(address);
        // With no member to be found, the lowest address among the nodes that know of each other founds the cluster.
        bool first = visitors.All(each => !each.Value.Node || (each.Value.Seeking && each.Key.CompareTo(self) > 0));
        lonelySince = Seeking && first && introduced ? lonelySince ?? now : null;
        if ((alone && !introduced) || now - lonelySince >= FoundingPause)
            Join(self, now);
        List<Endpoint> calls = Seeking ? [.. knownPeers.All] : ++ticks % 2 == 0 && knownPeers.Next() is { } next ? [next] : [];
        // A member that has removed this node may go unnoticed for long, so only asking tells.
        if (ticks % 8 == 1 && View.Members.Count > 1)
            calls.Add(View.Members.Keys.ElementAt(Random.Shared.Next(View.Members.Count)));
        return calls;
    }

    private void Join(Endpoint member, TimeSpan now)
    {
        if (!Seeking || membership is null || now < nextJoin)
            return;
        nextJoin = now + JoinPatience;
        askingSince ??= now;
        if (member == self || now - askingSince < welcomePatience)
        {
            membership.Tell(new JoinThrough(member));
            return;
        }
        // If its welcome is lost, members may remove a node that does not know it has joined, and then ignore its uid for good.
        (askingSince, welcomePatience) = (null, 2 * welcomePatience);
        membership.Tell(PoisonPill.Instance);
    }

    /// <summary>When a process was last heard from or of, and what it said it was.</summary>
    private sealed record Visit(TimeSpan At, bool Node, bool Seeking);
}
