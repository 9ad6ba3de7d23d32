using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>The nodes that a node met most lately outside its cluster, or lost from it. It keeps calling them in turn.</summary>
internal sealed class KnownPeers
{
    private const int Most = 32;

    private readonly List<Endpoint> addresses = [];
    private int turn;

    public IReadOnlyList<Endpoint> All => addresses;

    public void Add(Endpoint address)
    {
        if (addresses.Contains(address))
            return;
        if (addresses.Count == Most)
            addresses.RemoveAt(0);
        addresses.Add(address);
    }

    public void Remove(Predicate<Endpoint> found) => addresses.RemoveAll(found);

    public Endpoint? Next() => addresses.Count == 0 ? null : addresses[turn = (turn + 1) % addresses.Count];
}
