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

    /// <summary>
    /// A worker's id decides its configuration, so a node that goes may take the best ones with it. This gives the core of
    /// the highest id to the lowest free one, until n workers run the configurations of the first n entries.
    /// </summary>
    public void CloseRanks(IReadOnlyList<Configuration.NamedConfiguration> lineUp, Action<Ticket> dismiss)
    {
        IEnumerable<string> Names(IEnumerable<int> ids) => ids.Select(id => lineUp[id % lineUp.Count].Name).Order();
        while (nodes.Keys.SelectMany(staff.On).ToList() is var workers
            && !Names(workers.Select(worker => worker.Id)).SequenceEqual(Names(Enumerable.Range(0, workers.Count))))
        {
            var last = workers.MaxBy(worker => worker.Id);
            string node = staff.NodeOf(last.Id);
            dismiss(last);
            Tell(node, new Hire(staff.Hire(1, node)));
        }
    }

    /// <summary>False if the node never had a share.</summary>
    public bool Remove(string node) => nodes.Remove(node);

    public void Tell(string node, object message) => nodes.GetValueOrDefault(node)?.Actor.Tell(message);

    private sealed record Seat(IActorRef Actor, int Share);
}
