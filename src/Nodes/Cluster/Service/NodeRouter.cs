using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>
/// The router of a node: takes jobs, shares the cores among them, and finds the node its cluster. Jobs need no membership,
/// so a node that must start afresh to rejoin waits until it has none. Sending it <see cref="Finish"/> makes it leave.
/// </summary>
/// <param name="connections">The process's network.</param>
/// <param name="node">What the user asked for.</param>
/// <param name="knownPeers">Handed on from one actor system to the next.</param>
/// <param name="over">Completed when this actor system has served its purpose.</param>
internal sealed class NodeRouter(
    ConnectionManager connections, NodeOptions node, KnownPeers knownPeers, TaskCompletionSource over)
    : Router(connections, node.Cluster, node.Warn)
{
    private const int MostJobs = 256;
    private const int EndedLinksKept = 1024;
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(10), FoundingPause = TimeSpan.FromSeconds(1.5);

    private readonly ClusterMembership membership = new(Context.System, node.Cluster.RemoveAfter);
    private readonly Dictionary<Endpoint, Visit> visitors = [];
    private readonly Dictionary<IActorRef, ulong> links = [];
    private readonly Dictionary<IActorRef, (Claim Claim, int Share)> claims = [];

    // A late copy of a link's first segment must not open it again.
    private readonly Queue<ulong> endedLinks = new();
    private readonly bool returning = knownPeers.All.Count > 0;
    private TimeSpan? lonelySince;
    private bool yielding;
    private bool leaving;
    private bool memoryFreed;
    private int ticks;

    protected override void PreStart()
    {
        base.PreStart();
        Introduced = returning;
    }

    // A router that fails has forgotten its links, so the node starts afresh.
    protected override void PostStop() => over.TrySetResult();

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        node.Warn($"a job failed on this node: {error.GetBaseException().Message}");
        return Directive.Stop;
    });

    protected override Census Describe() => leaving ? new() : new()
    {
        Cores = node.Cores,
        Uid = membership.Uid,
        Seeking = membership.Seeking,
        Members = { membership.Members.Values },
        Strays = { visitors.Where(each => each.Value.Node && !IsMember(each.Key)).Select(each => each.Key.ToString()) },
        Jobs = { Jobs.Select(job => job.Address) },
    };

    protected override bool InTouch(Endpoint address) => membership.Members.GetValueOrDefault(address)?.Reachable
        ?? Jobs.Any(job => job.Address == address.ToString());

    protected override void Heard(Endpoint from, Census census)
    {
        Endpoint[] others = [.. census.Strays.Concat(census.Jobs).Select(PacketSender.AddressIn)];
        if (leaving)
            return;
        visitors[from] = new Visit(Now, census.HasCores, census.Seeking);
        if (census.HasCores && !IsMember(from))
            knownPeers.Add(from);
        if (census.Members.Count > 0)
            membership.Join(from, Now);
        yielding |= ClusterMerge.MustYield(Describe(), census, membership.Settled(Now));
        // Greeting the jobs of others gets a new node work without waiting for gossip.
        foreach (var address in others.Where(address => !IsMember(address) && !InTouch(address)))
        {
            if (visitors.TryAdd(address, new Visit(Now, Node: false, Seeking: false)))
                Greet(address);
        }
    }

    protected override void Unrouted(Endpoint from, Segment segment)
    {
        if (!segment.Opening || leaving || over.Task.IsCompleted || links.Count == MostJobs || endedLinks.Contains(segment.Link))
        {
            base.Unrouted(from, segment);
            return;
        }
        var link = Context.ActorOf(PropsFactory.Of(() => new JobLink(segment.Link, from, Packets, node)));
        links[link] = segment.Link;
        AddRoute(segment.Link, link);
        link.Tell(segment);
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Claim claim when links.ContainsKey(Sender):
                claims[Sender] = (claim, claims.TryGetValue(Sender, out var earlier) ? earlier.Share : -1);
                Deal();
                break;
            case Release when claims.Remove(Sender):
                Deal();
                break;
            case Terminated terminated when links.Remove(terminated.ActorRef, out ulong link):
                endedLinks.Enqueue(link);
                if (endedLinks.Count > EndedLinksKept)
                    endedLinks.Dequeue();
                claims.Remove(terminated.ActorRef);
                memoryFreed = true;
                Deal();
                EndIfDue();
                break;
            case ProcessEnded ended:
                visitors.Remove(ended.Address);
                break;
            case Finish:
                leaving = true;
                foreach (var link in links.Keys)
                    link.Tell(message);
                membership.Leave();
                EndIfDue();
                break;
            case JoinRefused refused:
                over.TrySetException(new UserException(refused.Reason));
                break;
        }
    }

    protected override void OnTick()
    {
        if (leaving)
            return;
        FollowMembers();
        foreach (var (address, _) in visitors.Where(each => Now - each.Value.At > Fresh))
            visitors.Remove(address);
        if (membership.Seeking)
            Seek();
        else if (++ticks % 2 == 0 && knownPeers.Next() is { } stranger)
            Greet(stranger);
        // A member that has removed this node still answers its heartbeats, so only asking tells.
        if (ticks % 8 == 1 && membership.Members.Count > 1)
            Greet(membership.Members.Keys.ElementAt(Random.Shared.Next(membership.Members.Count)));
        if (memoryFreed && links.Count == 0)
        {
            SpareMemory.GiveBack();
            memoryFreed = false;
        }
        EndIfDue();
    }

    private bool IsMember(Endpoint address) => membership.Members.ContainsKey(address);

    private void FollowMembers()
    {
        var before = membership.Members;
        membership.Refresh(Now);
        knownPeers.Remove(IsMember);
        foreach (var lost in before.Keys.Where(address => !IsMember(address) && address != Packets.Self))
            knownPeers.Add(lost);
        if (membership.Members.Count != before.Count && membership.Members.Count > 0)
            node.Say($"the cluster has {membership.Members.Count} {(membership.Members.Count == 1 ? "member" : "members")}");
    }

    /// <summary>
    /// With no member to be found, the lowest address among the nodes that know of each other founds the cluster.
    /// </summary>
    private void Seek()
    {
        foreach (var address in knownPeers.All)
            Greet(address);
        bool first = visitors.All(each => !each.Value.Node || (each.Value.Seeking && each.Key.CompareTo(Packets.Self) > 0));
        lonelySince = first && Introduced ? lonelySince ?? Now : null;
        if ((Founder && !Introduced) || Now - lonelySince >= FoundingPause)
            membership.Join(Packets.Self, Now);
    }

    private void Deal()
    {
        IActorRef[] holders = [.. claims.Keys];
        int[] shares = FairShares.Deal(node.Cores, Array.ConvertAll(holders, holder => claims[holder].Claim));
        foreach (var (holder, share) in holders.Zip(shares))
        {
            if (claims[holder].Share != share)
                holder.Tell(new CoreShare(share));
            claims[holder] = (claims[holder].Claim, share);
        }
    }

    private void EndIfDue()
    {
        if (links.Count > 0 || !(leaving || yielding || membership.Removed))
            return;
        foreach (var address in membership.Members.Keys.Where(address => address != Packets.Self).Take(4))
            knownPeers.Add(address);
        over.TrySetResult();
    }

    /// <summary>When a process was last heard from or of, and what it said it was.</summary>
    private sealed record Visit(TimeSpan At, bool Node, bool Seeking);
}
