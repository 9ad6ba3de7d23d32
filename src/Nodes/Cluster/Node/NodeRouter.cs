using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;
using Purpose = ActorSat.Protocol.Wire.Opening.Types.Purpose;

namespace ActorSat.Nodes.Cluster.Node;

/// <summary>
/// The router of a node: takes jobs, shares the cores among them, and stands between the node's membership and its submitted
/// jobs. Sending it <see cref="Finish"/> makes it leave.
/// </summary>
/// <param name="connections">The process's network.</param>
/// <param name="node">What the user asked for.</param>
/// <param name="self">What records of jobs call this process.</param>
/// <param name="store">For the submitted jobs.</param>
/// <param name="over">Completed when the node has left or failed.</param>
internal sealed class NodeRouter(
    ConnectionManager connections, NodeOptions node, Holder self, JobStore store, TaskCompletionSource over)
    : Router(connections, node.Cluster, node.Warn)
{
    public static readonly Reminder HealthQuery = new();

    private const int MostJobs = 512;

    private readonly ClusterSeeker seeker = new(connections.Self);
    private readonly Dictionary<ulong, IActorRef> hosted = [];
    private readonly Dictionary<IActorRef, (Claim Claim, int Share)> claims = [];

    // The link managers of the jobs that this node supervises.
    private readonly HashSet<IActorRef> subscribers = [];
    private JobTable table = JobTable.Empty;
    private IActorRef? service;
    private bool metContact, leaving, memoryFreed;
    private int ticks;

    private ClusterView View => seeker.View;

    private long StoredBytes => store.Bytes + node.Proofs.Store.Bytes;

    protected override void PreStart()
    {
        base.PreStart();
        service = Context.Watch(Context.ActorOf(PropsFactory.Of(() => new JobService(Packets, node, self, store)), "jobs"));
    }

    // A router that fails has forgotten its links.
    protected override void PostStop() => over.TrySetResult();

    protected override Census Describe() => leaving ? new() : new()
    {
        Cores = node.Cores,
        Uid = View.Uid,
        Seeking = seeker.Seeking,
        Members =
        {
            View.Members.Select(each =>
                new MemberEntry { Address = $"{each.Key}", Uid = each.Value.Uid, Reachable = each.Value.Reachable }),
        },
        Strays = { seeker.Strays.Select(address => $"{address}") },
        Jobs = { Jobs.Where(job => !table.Jobs.ContainsKey(job.Id)).Select(job => job.Address) },
    };

    protected override ProcessStatus Status()
    {
        var status = base.Status();
        (status.Cores, status.Member, status.StoredBytes) = (leaving ? 0 : node.Cores, !leaving && !seeker.Seeking, StoredBytes);
        status.Submitted.Add(table.Jobs.Values.Where(job => job.Holders.Contains(self) || !View.IsLive(job.Supervisor)));
        return status;
    }

    protected override bool InTouch(Endpoint address) =>
        View.Members.GetValueOrDefault(address)?.Reachable ?? Jobs.Any(job => job.Address == address.ToString());

    protected override void Heard(Endpoint from, Census census)
    {
        Endpoint[] others = [.. census.Strays.Concat(census.Jobs).Select(PacketSender.AddressIn)];
        if (leaving)
            return;
        seeker.Heard(from, census, Describe(), Now);
        // Greeting the jobs of others gets a new node work without waiting for gossip.
        foreach (var address in others.Where(address => !seeker.IsMember(address) && !InTouch(address)))
        {
            if (seeker.HeardOf(address, Now))
                Greet(address);
        }
    }

    protected override IActorRef? OwnerFor(Opening opening) => opening.Purpose switch
    {
        _ when leaving => null,
        Purpose.Proof => node.Proofs.Keeper,
        Purpose.Store => service,
        Purpose.Job when hosted.TryGetValue(opening.Subject, out var job) => job,
        Purpose.Job when hosted.Count < MostJobs && !HasEnded(opening.Subject) =>
            hosted[opening.Subject] = Context.Watch(Context.ActorOf(PropsFactory.Of(() => new HostedJob(Packets, node)))),
        _ => base.OwnerFor(opening),
    };

    protected override void Handle(object message)
    {
        switch (message)
        {
            case ClusterView view:
                Follow(view);
                break;
            case JobTable latest when Sender.Equals(service):
                table = latest;
                seeker.Tell(table);
                node.Proofs.Keeper.Tell(new SubmittedJobs(table, View));
                foreach (var (_, job) in hosted.Where(job => HasEnded(job.Key)))
                    job.Tell(Finish.Instance);
                break;
            case JobTable:
                service?.Tell(message);
                break;
            case Subscribe:
                subscribers.Add(Context.Watch(Sender));
                AnnounceNodes();
                break;
            case Claim claim when hosted.ContainsValue(Sender):
                claims[Sender] = (claim, claims.TryGetValue(Sender, out var earlier) ? earlier.Share : -1);
                Deal();
                break;
            case Release when claims.Remove(Sender):
                Deal();
                break;
            case Terminated terminated:
                Forget(terminated.ActorRef);
                break;
            case ProcessEnded ended:
                seeker.Forget(ended.Address);
                seeker.Tell(ended);
                break;
            case var _ when message == HealthQuery:
                Sender.Tell(new NodeHealth(Status(), !leaving && !seeker.Seeking && (Founder || metContact), View, table));
                break;
            case Finish:
                leaving = true;
                foreach (var child in hosted.Values.Append(service))
                    child?.Tell(message);
                seeker.Tell(message);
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
        metContact |= !seeker.Seeking && InTouchWithContact;
        seeker.Tick(Founder, Introduced, Now).ForEach(address => Greet(address));
        // This brings back a member whose link has ended.
        if (++ticks % 4 == 0)
            AnnounceNodes();
        if (memoryFreed && hosted.Count == 0)
        {
            SpareMemory.GiveBack();
            memoryFreed = false;
        }
    }

    private bool HasEnded(ulong job) => table.Jobs.GetValueOrDefault(job) is { State: not JobRecord.Types.State.Running };

    private void Follow(ClusterView view)
    {
        var before = View;
        seeker.Follow(view, Sender, Now);
        service?.Tell(view);
        node.Proofs.Keeper.Tell(new SubmittedJobs(table, view));
        AnnounceNodes();
        if (view.Uid != before.Uid)
        {
            seeker.Tell(table);
            OnTick();
        }
        if (view.Members.Count != before.Members.Count && !seeker.Seeking && !leaving)
            node.Say($"the cluster has {view.Members.Count} {(view.Members.Count == 1 ? "member" : "members")}");
    }

    private void AnnounceNodes()
    {
        foreach (var subscriber in subscribers)
        {
            foreach (var (address, member) in View.Members.Where(each => each.Value is { Reachable: true, Cores: > 0 }))
                subscriber.Tell(new NodeFound(address, member.Cores));
        }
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

    private void Forget(IActorRef actor)
    {
        subscribers.Remove(actor);
        foreach (var (id, _) in hosted.Where(job => job.Value.Equals(actor)))
            memoryFreed = hosted.Remove(id);
        if (claims.Remove(actor))
            Deal();
        service = actor.Equals(service) ? null : service;
        if (service is null && (!leaving || hosted.Count == 0))
            over.TrySetResult();
    }
}
