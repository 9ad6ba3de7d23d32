using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Faults;

/// <summary>In the order of <see cref="FaultPlanReader.ActionNames"/>. Those after the first two need a network.</summary>
internal enum FaultAction
{
    CrashWorker,
    StallWorker,
    AddNode,
    RemoveNode,
    KillNode,
    FreezeNode,
    Drop,
    Delay,
    Repeat,
    Partition,
    Heal,
}

/// <summary>One entry of a plan: what happens, when, and to whom. docs/faults.md explains the keys.</summary>
internal sealed record FaultRule(string Name, FaultAction Action)
{
    public const int RandomTarget = -1, AllTargets = -2;

    /// <summary>When it happens, or with <see cref="Every"/> when it may begin to.</summary>
    public TimeSpan At { get; init; }

    /// <summary>The mean of random gaps.</summary>
    public TimeSpan? Every { get; init; }

    public TimeSpan Until { get; init; } = TimeSpan.MaxValue;

    /// <summary>How long it lasts. Null is for good, or until a heal.</summary>
    public TimeSpan? For { get; init; }

    /// <summary>A worker's id, or a node's number in the order of starting.</summary>
    public int Target { get; init; } = RandomTarget;

    public double Share { get; init; }

    public TimeSpan By { get; init; }
}

/// <param name="At">From the start of the first worker.</param>
/// <param name="Rule">What happens.</param>
/// <param name="Seed">For the choice of victim, or of messages.</param>
internal sealed record Fault(TimeSpan At, FaultRule Rule, long Seed);

/// <param name="Seed">Combined with the job's.</param>
/// <param name="Nodes">How many nodes to start on this machine before the job.</param>
/// <param name="NodeWorkers">The workers of each node that the plan starts.</param>
/// <param name="Rules">In the order of the file.</param>
internal sealed record FaultPlan(long Seed, int Nodes, int NodeWorkers, IReadOnlyList<FaultRule> Rules)
{
    public const int MostNodes = 64;

    public bool NeedsNetwork => Nodes > 0 || Rules.Any(rule => rule.Action > FaultAction.StallWorker);

    /// <summary>All faults by time, maybe without end. Equal seeds give equal faults.</summary>
    public IEnumerable<Fault> Schedule(long jobSeed)
    {
        var due = new PriorityQueue<Rng, (TimeSpan At, int Index)>();
        for (int index = 0; index < Rules.Count; index++)
        {
            var rng = new Rng(Rng.Derive(Rng.Derive(Seed, jobSeed), index));
            due.Enqueue(rng, (Rules[index].At + Gap(Rules[index], rng), index));
        }
        while (due.TryDequeue(out var rng, out var next))
        {
            var rule = Rules[next.Index];
            if (next.At > rule.Until)
                continue;
            yield return new Fault(next.At, rule, (long)rng.Next());
            if (rule.Every is not null)
                due.Enqueue(rng, (next.At + Gap(rule, rng), next.Index));
        }
    }

    private static TimeSpan Gap(FaultRule rule, Rng rng) => rule.Every * -Math.Log(1 - rng.Fraction()) ?? TimeSpan.Zero;
}
