using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>A job's nodes, its own included, and how many workers each has room for.</summary>
internal sealed class Placement(WorkerRegistry registry)
{
    private readonly Dictionary<string, (IActorRef Actor, int Share)> nodes = [];

    public IEnumerable<Incarnation> Workers => nodes.Keys.SelectMany(registry.On);

    /// <summary>Starts as many workers as a node's share has grown by. Returns those that no longer fit.</summary>
    public Incarnation[] Resize(string node, IActorRef actor, int share)
    {
        var held = registry.On(node);
        // Growth alone counts, so that a worker which was retired or shed is not replaced before its pause is over.
        int room = share - Math.Max(nodes.GetValueOrDefault(node).Share, held.Length);
        nodes[node] = (actor, share);
        Start(node, room);
        return held[Math.Min(share, held.Length)..];
    }

    /// <summary>Starts up to so many workers on a node, as far as its share allows.</summary>
    public void Start(string node, int count)
    {
        int room = nodes.GetValueOrDefault(node).Share - registry.On(node).Length;
        if (registry.Add(Math.Min(count, room), node) is { Length: > 0 } workers)
            Tell(node, new StartWorkers(workers));
    }

    /// <summary>Takes on the workers that a node has kept, as far as their ids are free.</summary>
    public void Adopt(string node, IActorRef actor, IEnumerable<Incarnation> kept)
    {
        Incarnation[] adopted = [.. kept.Where(worker => registry.Adopt(worker, node))];
        nodes[node] = (actor, adopted.Length);
        actor.Tell(new AdoptWorkers(adopted));
    }

    /// <summary>False if the node never had a share.</summary>
    public bool Remove(string node) => nodes.Remove(node);

    public void Tell(string node, object message) => nodes.GetValueOrDefault(node).Actor?.Tell(message);
}
