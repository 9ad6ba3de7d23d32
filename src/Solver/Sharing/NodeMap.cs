namespace ActorSat.Solver.Sharing;

/// <summary>A job's workers by node, as one of them sees it. Every worker computes the same from the same roster.</summary>
internal sealed class NodeMap
{
    private readonly Dictionary<int, int> firstOfNode = [];

    /// <param name="self">One of the workers.</param>
    /// <param name="nodes">Each node's workers by rising id, and the nodes by their first.</param>
    public NodeMap(int self, IReadOnlyList<int[]> nodes)
    {
        int own = nodes.Index().First(node => node.Item.Contains(self)).Index;
        Local = nodes[own];
        Gateways = [.. nodes.Where(node => node != Local).Select(node => node[own % node.Length]).Order()];
        foreach (int[] node in nodes.Where(node => node != Local))
            Array.ForEach(node, worker => firstOfNode[worker] = node[0]);
    }

    /// <summary>The workers of this node, by rising id.</summary>
    public int[] Local { get; }

    /// <summary>For each other node, the one worker there that answers this node's pulls.</summary>
    public int[] Gateways { get; }

    /// <summary>The first worker of another's node, which stands for that node; null for a worker here.</summary>
    public int? NodeOf(int worker) => firstOfNode.TryGetValue(worker, out int first) ? first : null;
}
