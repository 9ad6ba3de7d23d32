using System.Numerics;

namespace ActorSat.Solver.Splitting;

/// <summary>
/// A job's side of splitting. It follows what each worker does with its cube, and gives a worker that has none the largest
/// one that nobody has begun, even if that is another's (work stealing).
/// </summary>
/// <param name="roots">They are dealt in order.</param>
internal sealed class CubeDealer(IEnumerable<int[]> roots)
{
    private readonly Dictionary<int, Lease> leases = [];
    private readonly List<CubeNode> returned = [];
    private int nextRoot;
    private int lastLease;

    public CubeTree Tree { get; } = new(roots);

    public WorkEstimate Estimate { get; } = new();

    /// <summary>Which workers must give up the cubes that start with which literals. The caller takes them.</summary>
    public List<(int Worker, int[] Prefix)> Drops { get; } = [];

    public int Holders => leases.Count;

    /// <summary>The ticks that the open cubes are expected to take.</summary>
    public double TicksLeft => Estimate.TicksFor(
        leases.Values.SelectMany(lease => lease.Leaves).Concat(returned).Select(leaf => leaf.Depth),
        Tree.Roots.Length - nextRoot, Tree.ClosedShare);

    public bool Holds(int worker) => leases.ContainsKey(worker);

    /// <summary>A dealer for the whole formula, whose orders no report to this one can be taken for.</summary>
    public CubeDealer StartOver() => new([[]]) { lastLease = lastLease };

    /// <summary>Takes a worker's cubes back, and tells it so.</summary>
    public void Recall(int worker)
    {
        Reclaim(worker);
        Drops.Add((worker, []));
    }

    /// <summary>Takes back the cubes of a worker that has gone.</summary>
    public void Reclaim(int worker)
    {
        Drops.RemoveAll(drop => drop.Worker == worker);
        if (leases.Remove(worker, out var lease))
            returned.AddRange(lease.Leaves);
    }

    /// <summary>For a worker that holds none. Null if there is no cube to spare.</summary>
    /// <param name="worker">Its id.</param>
    /// <param name="workers">How many take cubes.</param>
    /// <param name="patience">See <see cref="CubeOrder"/>.</param>
    /// <param name="near">Whether its reports take less time than a few cubes do.</param>
    public CubeOrder? Deal(int worker, int workers, long patience, bool near = true)
    {
        if (TakeSpare(near) is not { } cube)
            return null;
        leases[worker] = new Lease(++lastLease, cube, [cube], near);
        // At the start there should be two cubes for each worker as soon as may be.
        int depth = BitOperations.Log2((uint)(2 * workers / Tree.Roots.Length));
        int splits = patience == CubeOrder.Never ? 0 : Math.Max(depth - cube.Depth, 0);
        return new CubeOrder(lastLease, cube.Literals, splits, patience);
    }

    /// <summary>Returns the cube that this closes, if any. What does not fit the tree is ignored: it crossed an order.</summary>
    public CubeNode? Note(int worker, CubeOutcome outcome)
    {
        if (!leases.TryGetValue(worker, out var lease) || lease.Id != outcome.Lease)
            return null;
        var node = CubeTree.Descend(lease.Start, outcome.Literals);
        if (node.Closed)
            return null;
        var own = lease.Leaves.FindLast(leaf => leaf.Literals.AsSpan().StartsWith(outcome.Literals));
        if (own is not null)
            Estimate.Note(own.Depth, outcome.Ticks, outcome.Split != 0);
        if (outcome.Split == 0)
            return Array.TrueForAll(outcome.Core, node.Literals.Contains) ? Close(node, outcome.Core, worker) : null;
        if (own == node)
        {
            Tree.Split(node, outcome.Split);
            lease.Leaves.Remove(node);
            lease.Leaves.AddRange(node.Halves);
        }
        return null;
    }

    private CubeNode Close(CubeNode node, int[] core, int finder)
    {
        var closed = Tree.Close(node, core);
        returned.RemoveAll(leaf => leaf.Closed);
        foreach (var (worker, lease) in leases)
        {
            int dropped = lease.Leaves.RemoveAll(leaf => leaf.Literals.AsSpan().StartsWith(closed.Literals) && leaf.Closed);
            if (dropped > (worker == finder ? 1 : 0))
                Drops.Add((worker, closed.Literals));
            if (lease.Leaves.Count == 0)
                leases.Remove(worker);
        }
        return closed;
    }

    private CubeNode? TakeSpare(bool near)
    {
        if (returned.MinBy(leaf => leaf.Depth) is { } free)
            return returned.Remove(free) ? free : null;
        if (nextRoot < Tree.Roots.Length)
            return Tree.Roots[nextRoot++];
        // What is known of a far worker is old, so its cubes come last. But the last are best finished near by, even if begun.
        int? donor = Donor(lease => lease.Leaves.Count > 1 && (lease.Near || !near)) ?? Donor(lease => near && !lease.Near);
        if (donor is not int worker)
            return null;
        var spare = leases[worker].Leaves[0];
        leases[worker].Leaves.RemoveAt(0);
        Drops.Add((worker, spare.Literals));
        if (leases[worker].Leaves.Count == 0)
            leases.Remove(worker);
        return spare;
    }

    /// <summary>Of some workers, the one with the largest cube.</summary>
    private int? Donor(Predicate<Lease> eligible)
    {
        var (donor, depth) = (default(int?), int.MaxValue);
        foreach (var (worker, lease) in leases)
        {
            if (lease.Leaves[0].Depth < depth && eligible(lease))
                (donor, depth) = (worker, lease.Leaves[0].Depth);
        }
        return donor;
    }

    /// <summary>An order, and the open cubes of it that its worker still has, in the order of the worker's own stack.</summary>
    private sealed record Lease(int Id, CubeNode Start, List<CubeNode> Leaves, bool Near);
}
