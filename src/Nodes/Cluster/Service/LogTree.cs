using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>Who reads a job's log from whom. The nodes form a heap under the supervisor, so that a change moves few.</summary>
internal sealed class LogTree
{
    public const int FanOut = 3;

    private readonly List<Endpoint> nodes = [];

    /// <summary>Returns its source; null is the supervisor.</summary>
    public Endpoint? Add(Endpoint node)
    {
        nodes.Add(node);
        return SourceAt(nodes.Count - 1);
    }

    /// <summary>Gives a node's place to the last one. Returns those whose source this changes.</summary>
    public List<(Endpoint Node, Endpoint? Source)> Remove(Endpoint node)
    {
        int place = nodes.IndexOf(node);
        if (place < 0)
            return [];
        nodes[place] = nodes[^1];
        nodes.RemoveAt(nodes.Count - 1);
        var moved = Enumerable.Range(FanOut * (place + 1), FanOut).Prepend(place).Where(index => index < nodes.Count);
        return [.. moved.Select(index => (nodes[index], SourceAt(index)))];
    }

    private Endpoint? SourceAt(int place) => place < FanOut ? null : nodes[place / FanOut - 1];
}
