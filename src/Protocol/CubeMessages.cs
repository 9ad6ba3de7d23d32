using ActorSat.Solver.Splitting;

namespace ActorSat.Protocol;

/// <summary>Job to CDCL worker: search this cube.</summary>
internal sealed record SearchCube(CubeOrder Order) : IWorkOrder;

/// <summary>Job to CDCL worker: the cubes that start with these literals are refuted, or have gone to another.</summary>
internal sealed record DropCubes(int[] Prefix) : IWorkOrder;

/// <summary>Job to a CDCL worker on another node: its report has arrived, and it may send the next.</summary>
internal sealed record ReportAck : IJobMessage
{
    public static ReportAck Instance { get; } = new();
}

/// <summary>Worker to job: what became of its cubes, in order. The proof has each refutation already.</summary>
/// <param name="Worker">Who says so.</param>
/// <param name="Now">The job's time, as that worker sees it.</param>
/// <param name="Outcomes">At least one.</param>
internal sealed record CubeReport(Incarnation Worker, long Now, IReadOnlyList<CubeOutcome> Outcomes) : IPartReport;
