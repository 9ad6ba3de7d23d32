namespace ActorSat.Solver.Sharing.Topologies;

/// <summary>
/// Says whom each worker may pull from. Every worker computes its own neighbours from the same list, and together they
/// must let a clause get from any worker to any other. <see cref="Parts"/> finds subclasses by name.
/// </summary>
internal abstract class Topology
{
    /// <param name="self">One of the live workers.</param>
    /// <param name="live">By rising id. Ids may be missing anywhere.</param>
    /// <returns>Other live workers, by rising id.</returns>
    public abstract int[] Neighbours(int self, int[] live);

    /// <summary>The workers so many places before and after one, with the live workers standing in a circle.</summary>
    protected static int[] Around(int self, int[] live, IEnumerable<int> distances)
    {
        int place = Array.BinarySearch(live, self);
        var places = distances.SelectMany(distance => new[] { place + distance, place + live.Length - distance });
        return [.. places.Select(other => live[other % live.Length]).Where(id => id != self).Distinct().Order()];
    }
}
