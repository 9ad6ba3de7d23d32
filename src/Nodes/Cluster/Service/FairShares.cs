namespace ActorSat.Nodes.Cluster.Service;

/// <summary>Hosted job to router: this job wants cores, and counts so many on the nodes before this one.</summary>
internal sealed record Claim(ulong Job, long Started, int Offset, int Priority = 0);

/// <summary>Hosted job to router: the job needs no more cores.</summary>
internal sealed record Release
{
    public static Release Instance { get; } = new();
}

/// <summary>Router to hosted job: the job's share of this node.</summary>
internal sealed record CoreShare(int Cores);

/// <summary>
/// Deals a cluster's cores to its jobs of the highest priority like cards, oldest job first. Each node deals only its own, but
/// starts where the nodes before it left off, so that with no coordinator the jobs' totals differ by at most one.
/// </summary>
internal static class FairShares
{
    /// <summary>The share of each claim, in the order given.</summary>
    public static int[] Deal(int cores, IReadOnlyList<Claim> claims)
    {
        int[] shares = new int[claims.Count];
        int highest = claims.Select(claim => claim.Priority).DefaultIfEmpty().Max();
        int[] order =
        [
            .. Enumerable.Range(0, claims.Count).Where(index => claims[index].Priority == highest)
                .OrderBy(index => (claims[index].Started, claims[index].Job)),
        ];
        for (long core = 0; core < cores && order.Length > 0; core++)
            shares[order[(claims[order[0]].Offset + core) % order.Length]]++;
        return shares;
    }
}
