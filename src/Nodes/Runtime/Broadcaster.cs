using ActorSat.Protocol;

namespace ActorSat.Nodes.Runtime;

/// <summary>Sends a job's messages to its workers, with one copy for each other node.</summary>
internal sealed class Broadcaster(WorkerRegistry registry, Placement placement, JobClock clock)
{
    private bool closed;

    /// <summary>The live workers, or none once the job has ended.</summary>
    public IReadOnlyList<Peer> Recipients => closed ? [] : registry.Live;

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
            placement.Tell(node, new ForWorkers(ids, message));
    }
}
