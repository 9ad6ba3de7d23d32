using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Sends a job's messages to its workers, with one copy for each other node.</summary>
internal sealed class Broadcaster(WorkerRegistry registry, Placement placement, JobClock clock)
{
    private bool closed;
    private int rosters;

    /// <summary>On a cluster: the actor that passes on what is for all workers elsewhere.</summary>
    public IActorRef? LinkManager { private get; set; }

    /// <summary>The live workers, or none once the job has ended.</summary>
    public IReadOnlyList<Peer> Recipients => closed ? [] : registry.Live;

    /// <inheritdoc cref="JobClock.Now"/>
    public long Now => clock.Now;

    public void Close() => closed = true;

    public void Send(IEnumerable<Peer> workers, object message)
    {
        List<Peer> here = [];
        var elsewhere = new Dictionary<string, List<int>>();
        foreach (var worker in workers)
        {
            string node = registry.NodeOf(worker.Id);
            if (node == WorkerRegistry.LocalNode)
                here.Add(worker);
            else if (!elsewhere.TryAdd(node, [worker.Id]))
                elsewhere[node].Add(worker.Id);
        }
        clock.Send(here, message);
        foreach (var (node, ids) in elsewhere)
            placement.Tell(node, new ForWorkers(ids, message) { AfterRoster = message is IWorkOrder ? rosters : 0 });
    }

    /// <summary>To all workers on the job's node but one.</summary>
    public void PublishHere(object message, int except = -1) =>
        clock.Send([.. Recipients.Where(worker => worker.Node == WorkerRegistry.LocalNode && worker.Id != except)], message);

    /// <summary>To all workers on other nodes, even those that start later. Simulated nodes are in this process.</summary>
    public void PublishElsewhere(object message)
    {
        clock.Send([.. Recipients.Where(worker => worker.Node != WorkerRegistry.LocalNode && IsHere(worker))], message);
        LinkManager?.Tell(new ForAllWorkers(message));
    }

    /// <summary>Tells all workers who is live.</summary>
    public Roster Announce()
    {
        var roster = new Roster(registry.Live) { Version = ++rosters };
        clock.Send([.. registry.Live.Where(IsHere)], roster);
        LinkManager?.Tell(roster);
        return roster;
    }

    public bool IsHere(Peer worker) => registry.NodeOf(worker.Id) == WorkerRegistry.LocalNode;
}
