using System.Collections.Immutable;
using System.Globalization;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using Akka.Actor;
using Akka.Cluster;
using Akka.DistributedData;
using static Akka.Cluster.ClusterEvent;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>To a node's membership: ask this member to let the node in. Its own address founds a cluster.</summary>
internal sealed record JoinThrough(Endpoint Member);

/// <summary>
/// A node's standing in Akka.Cluster, and its replica of the <see cref="JobTable"/>, both of which it reports to the router.
/// </summary>
internal sealed class ClusterMembership(IActorRef router, IActorRef replicator, TimeSpan removeAfter, TaskCompletionSource over)
    : UntypedActor, IWithTimers
{
    // The rest learn of a change by gossip.
    private const int MostWrites = 8;

    private static readonly Reminder Report = new();

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<UniqueAddress, Member> members = [];
    private readonly HashSet<UniqueAddress> unreachable = [];
    private bool changed;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        cluster.Subscribe(Self, InitialStateAsEvents, typeof(IMemberEvent), typeof(IReachabilityEvent));
        replicator.Tell(Dsl.Subscribe(JobTable.Key, Self));
        Context.Watch(replicator);
        router.Tell(View());
    }

    protected override void PostStop()
    {
        router.Tell(ClusterView.Outside, ActorRefs.NoSender);
        over.TrySetResult();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case IMemberEvent or IReachabilityEvent:
                Follow(message);
                break;
            case var _ when message == Report:
                changed = false;
                router.Tell(View());
                break;
            case JoinThrough join:
                cluster.Join(join.Member.ToAddress());
                break;
            // Each side of a partition removes the other, and a process that has ended is not waited for.
            case UniqueAddress silent when members.ContainsKey(silent):
                cluster.Down(silent.Address);
                break;
            case ProcessEnded { Address: var ended } when members.Keys.Any(each => each.Address == ended.ToAddress()):
                cluster.Down(ended.ToAddress());
                break;
            // Being down is gossiped at once. An orderly leave would wait for members that may be dead.
            case Finish when members.Count > 1:
                cluster.Down(cluster.SelfAddress);
                break;
            case JobTable table:
                int writes = Math.Min(members.Count - unreachable.Count, MostWrites);
                IWriteConsistency spread = writes > 1 ? new WriteTo(writes, TimeSpan.FromSeconds(3)) : WriteLocal.Instance;
                replicator.Tell(Dsl.Update(JobTable.Key, JobTable.Empty, spread, known => known.Merge(table)));
                break;
            case Changed news:
                router.Tell(news.Get(JobTable.Key));
                break;
            case Terminated:
                Context.Stop(Self);
                break;
        }
    }

    private void Follow(object change)
    {
        var member = change is IMemberEvent about ? about.Member : ((ReachabilityEvent)change).Member;
        var address = member.UniqueAddress;
        if (change is MemberDowned or MemberRemoved && address == cluster.SelfUniqueAddress)
            Context.Stop(Self);
        if (change is MemberDowned or MemberRemoved)
            members.Remove(address);
        else if (change is IMemberEvent)
            members[address] = member;
        if (change is UnreachableMember && members.ContainsKey(address) && unreachable.Add(address))
            Timers.StartSingleTimer(address, address, removeAfter);
        else if (change is ReachableMember or MemberDowned or MemberRemoved && unreachable.Remove(address))
            Timers.Cancel(address);
        // A node that joins hears of all members at once.
        if (!changed)
            Self.Tell(Report);
        changed = true;
    }

    private ClusterView View()
    {
        var view = ImmutableDictionary.CreateBuilder<Endpoint, MemberInfo>();
        var self = members.GetValueOrDefault(cluster.SelfUniqueAddress);
        foreach (var (address, member) in self is null ? [] : members)
        {
            if (member.Roles.Select(role => role.Split('-')).FirstOrDefault() is ["node", var count, var process]
                && ushort.TryParse(count, CultureInfo.InvariantCulture, out ushort cores)
                && ulong.TryParse(process, CultureInfo.InvariantCulture, out ulong instance))
            {
                view[Endpoint.Of(address.Address)] = new MemberInfo(address.Uid, instance, cores, !unreachable.Contains(address));
            }
        }
        return new ClusterView(cluster.SelfUniqueAddress.Uid, view.ToImmutable(), self?.Status == MemberStatus.Up);
    }
}
