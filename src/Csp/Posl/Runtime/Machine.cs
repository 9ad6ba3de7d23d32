using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Problems;
using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl.Runtime;

/// <summary>What all nodes and modules of one solver share.</summary>
internal sealed class Machine
{
    /// <summary>The most moves that a selection sees between two chances to pause.</summary>
    public const int Batch = 1024;

    private const double TicksPerSecond = 1e8;

    public Machine(IProblem problem, long seed, Func<double>? seconds = null)
    {
        (Problem, Rng) = (problem, new Rng(seed));
        Seconds = seconds ?? (() => Ticks / TicksPerSecond);
        Layout = new Layout(problem, Rng);
        Best = new BestSoFar(this);
    }

    public IProblem Problem { get; }

    public Rng Rng { get; }

    public Layout Layout { get; }

    public BestSoFar Best { get; }

    public TabuList Tabu => field ??= new TabuList(this);

    public Func<double> Seconds { get; }

    public long Ticks { get; set; }

    /// <summary>The tick from which nodes pause. A solution sets it to 0.</summary>
    public long Deadline { get; set; }

    public bool MustPause => Ticks >= Deadline;

    public bool Solved => Best.Cost == 0;

    public long Iterations { get; set; }

    /// <summary>For each cycle of the program, the passes that it has finished since it was entered.</summary>
    public long[] Passes { get; init; } = [];

    public Inbox[] Inboxes { get; init; } = [];

    public Outbox[] Outboxes { get; init; } = [];

    // Buffers for any module, which hold nothing from one call to the next.
    public long[] Deltas { get; } = new long[Batch];

    public long[] Blames => field ??= new long[Problem.Size];

    public int[] Draft => field ??= new int[Problem.Size];
}
