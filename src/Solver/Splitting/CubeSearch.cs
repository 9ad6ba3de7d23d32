namespace ActorSat.Solver.Splitting;

/// <summary>
/// A worker's side of splitting. It searches a cube as assumptions, so all that it learns follows from the formula. A cube
/// that proves hard is split, and the halves are searched depth first unless the job gives one away. With no cube left,
/// the engine searches the whole formula. See Heule, Kullmann, Wieringa and Biere: Cube and Conquer.
/// </summary>
internal sealed class CubeSearch(WorkerEngine engine)
{
    // Of the ticks that a cube gets before it is split, lookahead gets so much on top.
    private const double LookaheadShare = 0.4;

    // The last is being searched.
    private readonly List<int[]> cubes = [];
    private CubeOrder? order;
    private CubeTree? tree;
    private int[]? assumed;
    private long since;

    /// <summary>The caller takes them, and passes them on once the proof has the engine's steps.</summary>
    public List<CubeOutcome> Outcomes { get; } = [];

    public bool HasCube => cubes.Count > 0;

    /// <summary>The cube that the job would give away first, if any.</summary>
    public int[]? Largest => HasCube ? cubes[0] : null;

    /// <summary>Whether it resolves the halves of its next cubes itself, so that one outcome can stand for many.</summary>
    public bool Resolves { private get; set; }

    public void Take(CubeOrder next)
    {
        engine.Cubes.Taking = true;
        cubes.Clear();
        cubes.Add((order = next).Literals);
        tree = Resolves ? new CubeTree([next.Literals]) : null;
    }

    /// <summary>Gives up every cube that starts with these literals.</summary>
    public void Drop(int[] prefix)
    {
        cubes.RemoveAll(cube => cube.AsSpan().StartsWith(prefix));
        if (prefix.Length == 0)
            engine.Cubes.Taking = false;
    }

    /// <inheritdoc cref="Engine.Run"/>
    public Answer Run(long ticks, long conflictLimit = long.MaxValue)
    {
        long end = engine.Ticks + ticks;
        while (engine.Ticks < end && engine.Answer == Answer.Unknown)
        {
            long turn = Math.Min(Steer(), end - engine.Ticks);
            if (engine.Run(turn, conflictLimit) != Answer.Unknown || (!Collect() && engine.Counters.Conflicts >= conflictLimit))
                break;
        }
        return engine.Answer;
    }

    /// <summary>Puts the engine on the current cube. Returns the ticks until that is due to be split.</summary>
    private long Steer()
    {
        int[]? current = HasCube ? cubes[^1] : null;
        if (current != assumed)
            engine.Cubes.Assume(current ?? []);
        (since, assumed) = (current == assumed ? since : engine.Ticks, current);
        if (current is null || order!.Patience == CubeOrder.Never)
            return long.MaxValue;
        // The last cube goes sooner, so that there is a half to give away. On a large formula lookahead overruns its budget.
        long patience = Math.Max(order.Patience, 2 * engine.Cubes.LookaheadTicks);
        long left = since + (cubes.Count == 1 ? patience / 5 : patience) + 1 - engine.Ticks;
        if (left > 0 && current.Length >= order.Literals.Length + order.Splits)
            return left;
        engine.Cubes.AskForSplit((long)(LookaheadShare * order.Patience));
        return long.MaxValue;
    }

    /// <summary>False unless the engine has stopped to say something about its cube.</summary>
    private bool Collect()
    {
        if (assumed is null)
            return false;
        if (engine.Cubes.TakeCore() is { } core)
        {
            Outcomes.Add(new CubeOutcome(order!.Lease, assumed, engine.Ticks - since, 0, core));
            cubes.RemoveAll(cube => Array.TrueForAll(core, cube.Contains));
            Resolve(Outcomes[^1]);
            return true;
        }
        if (engine.Cubes.TakeSplit() is not int literal)
            return false;
        if (literal == 0)
        {
            // No shared variable was open, so search must go on first.
            (order, since) = (order! with { Splits = 0 }, engine.Ticks);
            return true;
        }
        Outcomes.Add(new CubeOutcome(order!.Lease, assumed, engine.Ticks - since, literal, []));
        tree?.Split(CubeTree.Descend(tree.Roots[0], assumed), literal);
        cubes[^1] = [.. assumed, -literal];
        cubes.Add([.. assumed, literal]);
        return true;
    }

    private void Resolve(CubeOutcome refutation)
    {
        if (tree is null || CubeTree.Descend(tree.Roots[0], refutation.Literals) is not { Closed: false } leaf)
            return;
        var closed = tree.Close(leaf, refutation.Core);
        if (tree.Resolvents.Count == 0)
            return;
        tree.Resolvents.ForEach(engine.Cubes.Prove);
        tree.Resolvents.Clear();
        cubes.RemoveAll(cube => cube.AsSpan().StartsWith(closed.Literals));
        Outcomes.Add(refutation with { Literals = closed.Literals, Ticks = 0, Core = closed.Core! });
    }
}
