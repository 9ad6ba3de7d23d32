using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>A job's nodes, its own included, and how many workers each has room for.</summary>
internal sealed class Placement(Staff staff)
{
    private readonly Dictionary<string, Seat> nodes = [];

    /// <summary>Hires as many workers as a node's share has grown by. Returns those that no longer fit.</summary>
    public Ticket[] Resize(string node, IActorRef actor, int share)
    {
        var held = staff.On(node);
        // Growth alone counts, so that a worker which was retired or shed is not replaced.
        int room = share - Math.Max(nodes.GetValueOrDefault(node)?.Share ?? 0, held.Length);
        nodes[node] = new Seat(actor, share);
        if (staff.Hire(room, node) is { Length: > 0 } tickets)
            actor.Tell(new Hire(tickets));
        return held[Math.Min(share, held.Length)..];
    }

    /// <summary>False if the node never had a share.</summary>
    public bool Remove(string node) => nodes.Remove(node);

    public void Tell(string node, object message) => nodes.GetValueOrDefault(node)?.Actor.Tell(message);

    private sealed record Seat(IActorRef Actor, int Share);
}
