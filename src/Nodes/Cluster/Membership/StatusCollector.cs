using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>What <c>actorsat status</c> found: each process that it heard of, with its answer if it gave one.</summary>
internal sealed record ClusterStatus(
    SortedDictionary<Endpoint, ProcessStatus?> Nodes, SortedDictionary<Endpoint, ProcessStatus?> Jobs)
{
    /// <summary>Oldest first.</summary>
    public IEnumerable<JobRecord> Submitted => JobTable.Empty.With(Nodes.Values.SelectMany(node => node?.Submitted ?? []))
        .Jobs.Values.OrderBy(job => job.Submitted);
}

/// <summary>Asks every node and job that the contacts lead to how it is doing.</summary>
internal sealed class StatusCollector(PacketSender packets, IActorRef router, TaskCompletionSource<ClusterStatus> outcome)
    : UntypedActor, IWithTimers
{
    private const int TicksForContacts = 100, TicksForStragglers = 20;
    private static readonly object Tick = new();

    private readonly ClusterStatus status = new([], []);
    private readonly HashSet<Endpoint> counted = [];
    private int ticksLeft = TicksForContacts;

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<Endpoint> Awaited => status.Nodes.Concat(status.Jobs)
        .Where(each => each.Value is null || !counted.Contains(each.Key)).Select(each => each.Key);

    protected override void PreStart()
    {
        router.Tell(Subscribe.Instance);
        Timers.StartPeriodicTimer(Tick, Tick, TimeSpan.FromMilliseconds(100));
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case NodeFound found:
                Add(status.Nodes, found.Address);
                break;
            case CensusHeard { Census: var census } heard:
                counted.Add(heard.From);
                Add(census.HasCores ? status.Nodes : status.Jobs, heard.From);
                foreach (string node in census.Members.Select(member => member.Address).Concat(census.Strays))
                    Add(status.Nodes, Endpoint.Parse(node));
                foreach (string job in census.Jobs)
                    Add(status.Jobs, Endpoint.Parse(job));
                break;
            case StatusHeard heard:
                (status.Nodes.ContainsKey(heard.From) ? status.Nodes : status.Jobs)[heard.From] = heard.Status;
                break;
            case var _ when message == Tick:
                ticksLeft--;
                foreach (var address in ticksLeft % 5 == 0 ? Awaited : [])
                    Ask(address);
                break;
        }
        if (ticksLeft > 0 && (counted.Count == 0 || Awaited.Any()))
            return;
        if (counted.Count == 0)
            outcome.TrySetException(new UserException("no node has answered; is its --public address one that can be reached?"));
        outcome.TrySetResult(status);
        Context.Stop(Self);
    }

    private void Add(SortedDictionary<Endpoint, ProcessStatus?> processes, Endpoint? address)
    {
        if (address is null || !processes.TryAdd(address, null))
            return;
        ticksLeft = TicksForStragglers;
        Ask(address);
    }

    private void Ask(Endpoint address)
    {
        packets.To(address)(new Packet { Census = new Census { WantsReply = !counted.Contains(address) } });
        packets.To(address)(new Packet { StatusQuery = true });
    }
}
