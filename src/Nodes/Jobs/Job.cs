using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>All that a job supervisor needs.</summary>
internal sealed record Job
{
    public required Configuration.Settings Settings { get; init; }

    /// <summary>How many workers to start in this process.</summary>
    public required int Workers { get; init; }

    public required WorkerFactory Factory { get; init; }

    /// <summary>Turns a worker's model into one of the original formula, or null if it is not one.</summary>
    public required Func<bool[], bool[]?> Verify { get; init; }

    /// <summary>Null if every worker searches the whole problem.</summary>
    public IForeman? Foreman { get; init; }

    public required MemoryGauge Memory { get; init; }

    public JobProof? Proof { get; init; }

    /// <summary>The ticks that preparation took.</summary>
    public long StartTicks { get; init; }

    /// <summary>Told of crashes and the like, a sentence at a time, on any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Makes the actor that brings in other processes' nodes. With one, a job that has no workers waits.</summary>
    public Func<Uplink, Props>? Recruiter { get; init; }

    /// <summary>Told of the job's supervisor and its live workers whenever they change. It must not block.</summary>
    public Action<IActorRef, Roster> Staffed { get; init; } = (_, _) => { };

    /// <summary>Told of each worker's running totals as they come in. It must not block, nor keep the counters.</summary>
    public Action<WorkerStatistics>? Heard { get; init; }

    /// <summary>Told when a worker joins or leaves. It must not block.</summary>
    public Action<StaffChange>? Changed { get; init; }

    /// <summary>Told when the job has had no workers for a while.</summary>
    public Action Waiting { get; init; } = () => { };

    /// <summary>What an earlier run had in its bank.</summary>
    public IReadOnlyList<SharedClause> Remembered { get; init; } = [];

    /// <summary>Gets the bank's contents at intervals. It must not block.</summary>
    public (TimeSpan Interval, Action<SharedClause[]> Save)? Saving { get; init; }

    /// <summary>Completes once the proof writer has stopped, so that its stream may be closed.</summary>
    public TaskCompletionSource<JobResult> Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
