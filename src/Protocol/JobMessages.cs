using ActorSat.Solver;
using ActorSat.Solver.Sharing;

namespace ActorSat.Protocol;

/// <summary>One run of a worker, from its start to its end. The id outlasts restarts, and the number counts them.</summary>
internal readonly record struct Incarnation(int Id, int Number);

/// <summary>Job to node: start these workers.</summary>
internal sealed record StartWorkers(IReadOnlyList<Incarnation> Workers) : IJobMessage;

/// <summary>Job to node: stop a worker for good.</summary>
internal sealed record StopWorker(int Id) : IJobMessage;

/// <summary>Node to job: these workers have started, or started again.</summary>
internal sealed record WorkersJoined(IReadOnlyList<Peer> Peers) : IJobMessage;

internal enum Departure
{
    /// <summary>It failed, and its node will start it again.</summary>
    Crashed,

    /// <summary>It failed once too often.</summary>
    Retired,

    /// <summary>Its node was short of memory.</summary>
    Shed,

    /// <summary>Its node left, or gave the core to another job.</summary>
    Dismissed,

    /// <summary>Its node died or fell silent.</summary>
    Lost,

    /// <summary>Its node lent the core to another job, and keeps its state until it gets the core back.</summary>
    Suspended,
}

/// <summary>Another process's node to the job: how many workers it has room for now. Orders go to the sender.</summary>
internal sealed record NodeShare(string Node, int Workers) : IJobMessage;

/// <summary>To the job: nothing more will come from this node's workers.</summary>
internal sealed record NodeGone(string Node, Departure Departure, string Cause) : IJobMessage;

/// <summary>Pass a message on to these workers. It crosses the network once for each node, not once for each worker.</summary>
internal sealed record ForWorkers(IReadOnlyList<int> Ids, object Message) : IJobMessage
{
    /// <summary>The version of the roster that they must have first.</summary>
    public int AfterRoster { get; init; }
}

/// <summary>Pass a message on to all workers of other processes, and to each that starts there later.</summary>
internal sealed record ForAllWorkers(object Message) : IJobMessage;

/// <summary>A node to the job: it has these workers from an earlier supervisor. Orders go to the sender.</summary>
internal sealed record WorkersKept(string Node, IReadOnlyList<Incarnation> Workers) : IJobMessage;

/// <summary>Job to node: these of its kept workers go on, and the others stop.</summary>
internal sealed record AdoptWorkers(IReadOnlyList<Incarnation> Workers) : IJobMessage;

/// <summary>Node to worker: stop searching, and keep all state.</summary>
internal sealed record Suspend : IJobMessage
{
    public static Suspend Instance { get; } = new();
}

/// <summary>Node to worker: search on, for a job that has forgotten its orders and what it last reported.</summary>
internal sealed record Rejoin : IJobMessage
{
    public static Rejoin Instance { get; } = new();
}

/// <summary>Node to job: a worker has stopped.</summary>
internal sealed record WorkerLeft(Incarnation Worker, Departure Departure, string Cause) : IJobMessage
{
    /// <summary>What the user should hear of it, if anything.</summary>
    public string? Warning => Departure switch
    {
        Departure.Crashed => $"worker {Worker.Id} failed and will be restarted: {Cause}",
        Departure.Retired => $"worker {Worker.Id} is retired: {Cause}",
        Departure.Shed => $"worker {Worker.Id} was stopped: {Cause}",
        _ => null,
    };
}

/// <summary>Worker to job: how it is doing, its new facts and its best new clauses. All are in the proof already.</summary>
internal sealed record Progress(WorkerStatistics Statistics, IReadOnlyList<SharedClause> Clauses) : IWorkerReport;

/// <summary>Worker to job: the answer, with a model of the job's simplified formula if there is one.</summary>
/// <param name="Statistics">Says who found it.</param>
/// <param name="Answer">If unsatisfiable, the proof has been acknowledged to its end.</param>
/// <param name="Model">Indexed by variable, from 1.</param>
/// <param name="Specialist">Names the specialist, if one found it on the original formula. It never crosses the network.</param>
internal sealed record WorkerResult(WorkerStatistics Statistics, Answer Answer, bool[]? Model, string? Specialist = null)
    : IWorkerReport;

/// <summary>Job to node to workers: stop. A worker answers with <see cref="FinalStatistics"/>.</summary>
internal sealed record Finish : IJobMessage
{
    public static Finish Instance { get; } = new();
}

internal sealed record FinalStatistics(WorkerStatistics Statistics) : IWorkerReport;

/// <summary>To a worker, in tests and experiments: throw an exception.</summary>
internal sealed record Crash
{
    public static Crash Instance { get; } = new();
}

/// <summary>To a worker, in experiments: hold its thread, and neither search nor answer.</summary>
internal sealed record Stall(TimeSpan Duration);
