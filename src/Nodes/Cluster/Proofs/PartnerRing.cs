using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Proofs;

internal static class PartnerRing
{
    /// <summary>
    /// For each of a job's nodes and for its supervisor, the process that is to hold its copies: the node before it, so that
    /// those who join one by one do not all choose the first. The supervisor holds copies only if there is nobody else.
    /// </summary>
    public static Dictionary<Endpoint, Endpoint?> Of(IEnumerable<Endpoint> nodes, Endpoint supervisor)
    {
        Endpoint[] ring = [.. nodes.Where(node => node != supervisor)];
        Dictionary<Endpoint, Endpoint?> partners = new() { [supervisor] = ring.Length == 0 ? null : ring[^1] };
        for (int place = 0; place < ring.Length; place++)
            partners[ring[place]] = ring.Length == 1 ? supervisor : ring[(place + ring.Length - 1) % ring.Length];
        return partners;
    }
}
