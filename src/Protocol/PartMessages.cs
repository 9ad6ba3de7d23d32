namespace ActorSat.Protocol;

/// <summary>Job to backtracking worker: search where this variable has the value at this place of its domain.</summary>
internal sealed record SearchPart(int Variable, int Value) : IWorkOrder;

/// <summary>Worker to job: a part that it was dealt is over, with no solution.</summary>
/// <param name="Statistics">Says who it is.</param>
/// <param name="Part">The value of a <see cref="SearchPart"/>, or a place among <see cref="SolverPlaces"/>.</param>
internal sealed record PartDone(WorkerStatistics Statistics, int Part) : IWorkerReport, IPartReport
{
    public Incarnation Worker => Statistics.Worker;
}
