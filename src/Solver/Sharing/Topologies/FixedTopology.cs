namespace ActorSat.Solver.Sharing.Topologies;

/// <summary>
/// A graph on ids, which vanishing workers can cut apart. It is mended in the same way by all: going up the live ids,
/// a worker that cannot both reach the first one and be reached from it gets a link, both ways, to the one before it.
/// </summary>
internal abstract class FixedTopology : Topology
{
    public override int[] Neighbours(int self, int[] live)
    {
        var sources = live.ToDictionary(id => id, _ => new List<int>());
        var readers = live.ToDictionary(id => id, _ => new List<int>());
        foreach (int id in live)
        {
            foreach (int source in LinksOf(id).Where(sources.ContainsKey))
                Link(id, source);
        }

        HashSet<int> upstream = [], downstream = [];
        for (int place = 0; place < live.Length; place++)
        {
            int id = live[place];
            if (place > 0 && !(upstream.Contains(id) && downstream.Contains(id)))
            {
                Link(id, live[place - 1]);
                Link(live[place - 1], id);
            }
            Spread(id, sources, upstream);
            Spread(id, readers, downstream);
        }
        return [.. sources[self].Where(id => id != self).Distinct().Order()];

        void Link(int reader, int source)
        {
            sources[reader].Add(source);
            readers[source].Add(reader);
        }
    }

    /// <summary>Whom a worker pulls from when all are there.</summary>
    public abstract IEnumerable<int> LinksOf(int id);

    private static void Spread(int start, Dictionary<int, List<int>> links, HashSet<int> reached)
    {
        Stack<int> pending = new([start]);
        while (pending.TryPop(out int id))
        {
            if (reached.Add(id))
                links[id].ForEach(pending.Push);
        }
    }
}

/// <summary>The user's graph. Workers beyond its last vertex are chained on.</summary>
internal sealed class PajekTopology(SharingOptions options) : FixedTopology
{
    public override IEnumerable<int> LinksOf(int id) => options.Graph!.LinksOf(id);
}
