namespace ActorSat.Protocol;

/// <summary>Job to worker, where workers divide the search: take this part. Only the worker's search knows its meaning.</summary>
internal sealed record SearchPart(object Part);

/// <summary>Worker to job: the part that it held has no solution, and it is free for another.</summary>
internal sealed record PartRefuted(WorkerStatistics Statistics);
