using ActorSat.Solver.Numerics;

// These go by a worker's place among the live ones and not by its id, so they close up when a worker vanishes.
namespace ActorSat.Solver.Sharing.Topologies;

internal sealed class CompleteTopology : Topology
{
    public override int[] Neighbours(int self, int[] live) => Array.FindAll(live, id => id != self);
}

internal sealed class RingTopology : Topology
{
    public override int[] Neighbours(int self, int[] live) => Around(self, live, [1]);
}

/// <summary>
/// Complete while the links suffice. Beyond that, a ring with chords whose lengths grow by a constant factor up to half
/// way round: a bounded number of neighbours, and few hops between any two workers.
/// </summary>
internal sealed class SmallWorldTopology(SharingOptions options) : Topology
{
    public override int[] Neighbours(int self, int[] live)
    {
        if (live.Length <= options.Links + 1)
            return Array.FindAll(live, id => id != self);
        int[] distances = new int[options.Links / 2];
        double growth = PortableMath.Log(live.Length / 2) / distances.Length;
        for (int index = 0, last = 0; index < distances.Length; index++)
            distances[index] = last = Math.Max(last + 1, (int)Math.Round(PortableMath.Exp(growth * index)));
        return Around(self, live, distances);
    }
}

/// <summary>A worker's parent and children in a heap, with the lowest id at the root.</summary>
internal sealed class TreeTopology(SharingOptions options) : Topology
{
    public override int[] Neighbours(int self, int[] live) =>
        Parent(self, live) is int parent ? [parent, .. Children(self, live)] : Children(self, live);

    public int? Parent(int self, int[] live) =>
        Array.BinarySearch(live, self) is > 0 and int place ? live[(place - 1) / options.Branching] : null;

    public int[] Children(int self, int[] live)
    {
        int first = Array.BinarySearch(live, self) * options.Branching + 1;
        return live[Math.Min(first, live.Length)..Math.Min(first + options.Branching, live.Length)];
    }

    /// <summary>The number of workers from this one down.</summary>
    public int SubtreeSize(int self, int[] live) => 1 + Children(self, live).Sum(child => SubtreeSize(child, live));
}
