using ActorSat.Solver.Incremental;

namespace ActorSat.Protocol;

/// <summary>From an incremental job to all its workers, present and future: more clauses, each closed by 0.</summary>
/// <param name="Index">Counts the job's updates from 0.</param>
/// <param name="Variables">How many there are by now.</param>
/// <param name="Clauses">They stay for good.</param>
internal sealed record ClauseUpdate(int Index, int Variables, int[] Clauses) : IJobMessage;

/// <summary>From an incremental job: search under these assumptions, or with null rest until the next call.</summary>
/// <param name="Number">Counts the job's calls.</param>
/// <param name="Updates">How many a worker must have had first, as they may come by another way.</param>
/// <param name="Assumptions">They hold for this call.</param>
internal sealed record SolveCall(int Number, int Updates, int[]? Assumptions) : IWorkOrder;

internal sealed record CallAnswer(Incarnation Worker, int Call, HelpersAnswer Answer) : IPartReport;
