using System.Diagnostics.CodeAnalysis;
using ActorSat.Csp.Posl.Checking;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl;

internal enum SolverStatus
{
    Running,
    Solved,

    /// <summary>The program ran out without a solution, which says nothing about whether there is one.</summary>
    Ended,
}

/// <summary>One solver at work. Its search follows from its seed and its mail, and not from where its slices end.</summary>
internal sealed class PoslSolver
{
    private readonly Machine machine;
    private readonly Node root;
    private readonly Lane lane;
    private readonly Queue<Letter> outgoing = new();
    private bool started;

    public PoslSolver(Member member, IProblem problem, long seed, Func<double>? seconds)
    {
        Name = member.Name;
        var plan = member.Plan;
        machine = new Machine(problem, seed, seconds)
        {
            Passes = new long[plan.Cycles],
            Inboxes = [.. plan.Outlets.Select(outlet => new Inbox(outlet.Module, plan.Library))],
            Outboxes = [.. plan.Jacks.Select((_, jack) => new Outbox([.. member.Wires.Where(wire => wire.Jack == jack)]))],
        };
        root = plan.Build(machine);
        lane = new Lane(machine);
    }

    public string Name { get; }

    public SolverStatus Status { get; private set; }

    public long Ticks => machine.Ticks;

    public long Iterations => machine.Iterations;

    public long BestCost => machine.Best.Cost;

    /// <summary>A copy of the configuration with the lowest cost so far, if there has been one.</summary>
    public int[]? Best() => BestCost == long.MaxValue ? null : machine.Best.Values.ToArray();

    /// <summary>Works for about so many ticks.</summary>
    public SolverStatus Run(long ticks)
    {
        if (Status != SolverStatus.Running)
            return Status;
        machine.Deadline = Ticks + Math.Min(ticks, long.MaxValue - Ticks);
        bool ended = root.Run(lane, resume: started);
        started = true;
        return Status = machine.Solved ? SolverStatus.Solved : ended ? SolverStatus.Ended : SolverStatus.Running;
    }

    public bool TryTakeLetter([NotNullWhen(true)] out Letter? letter)
    {
        if (outgoing.Count == 0)
        {
            foreach (var outbox in machine.Outboxes)
                outbox.EmptyInto(outgoing);
        }
        return outgoing.TryDequeue(out letter);
    }

    /// <summary>Returns whether the letter was sound. It may come from the network, so nothing in it is trusted.</summary>
    public bool Deliver(Letter letter) =>
        (uint)letter.Port < machine.Inboxes.Length && machine.Inboxes[letter.Port].Put(letter, machine);
}
