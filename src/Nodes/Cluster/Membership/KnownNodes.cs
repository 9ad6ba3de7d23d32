using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>The nodes that a job or a status query has heard from or of, and those to which it has a link.</summary>
internal sealed class KnownNodes
{
    private const int Most = 10_000;
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(3), Forgotten = TimeSpan.FromMinutes(10);

    private readonly Dictionary<Endpoint, Sighting> nodes = [];
    private readonly HashSet<Endpoint> linked = [];
    private int turn;

    public bool InTouch(Endpoint address, TimeSpan now) =>
        linked.Contains(address) || (nodes.GetValueOrDefault(address) is { Cores: not null } node && now - node.At < Fresh);

    /// <summary>Those that it is in touch with.</summary>
    public IEnumerable<NodeFound> Live(TimeSpan now) =>
        nodes.Where(node => InTouch(node.Key, now)).Select(node => new NodeFound(node.Key, node.Value.Cores ?? 0));

    /// <summary>False unless the address is news.</summary>
    public bool HeardOf(Endpoint address, TimeSpan now) => nodes.Count < Most && nodes.TryAdd(address, new Sighting(null, now));

    public void HeardFrom(Endpoint address, int cores, TimeSpan now) => nodes[address] = new Sighting(cores, now);

    public void Link(Endpoint address) => linked.Add(address);

    public void Unlink(Endpoint address, TimeSpan now)
    {
        linked.Remove(address);
        nodes[address] = new Sighting(null, now);
    }

    /// <summary>Every node that has no link, which brings back one that was cut off, and one that has, for its news.</summary>
    public List<Endpoint> NextCalls(TimeSpan now)
    {
        List<Endpoint> calls = [];
        foreach (var (address, node) in nodes.Where(node => !linked.Contains(node.Key)))
        {
            // A job with no link has nobody who would tell it of the node again.
            if (now - node.At > Forgotten && linked.Count > 0)
                nodes.Remove(address);
            else
                calls.Add(address);
        }
        if (linked.Count > 0)
            calls.Add(linked.ElementAt(turn = (turn + 1) % linked.Count));
        return calls;
    }

    /// <param name="Cores">Null if it has only been heard of.</param>
    /// <param name="At">When it was last heard from, or first heard of.</param>
    private sealed record Sighting(int? Cores, TimeSpan At);
}
