namespace ActorSat.Solver.Incremental;

/// <summary>A call that has proved hard, in <see cref="CommonNumbers"/>.</summary>
/// <param name="Engine">It has been asked already. The helpers may run it until they return.</param>
/// <param name="Clauses">Those that are new since the last hard call, each closed by 0.</param>
/// <param name="Assumptions">They hold for this call.</param>
/// <param name="ConflictLimit">The call ends when the engine has had so many in all.</param>
internal sealed record HardCall(IncrementalEngine Engine, int[] Clauses, int[] Assumptions, long ConflictLimit);

/// <summary>A model of all clauses and assumptions, or else assumptions that cannot hold together, in common numbers.</summary>
internal sealed record HelpersAnswer(bool[]? Model, int[] Failed);

/// <summary>Further engines that join an <see cref="IncrementalSearch"/> in its hard calls.</summary>
internal interface IHelpers : IDisposable
{
    /// <summary>How long a call searches alone.</summary>
    long EasyTicks { get; }

    /// <summary>Comes before the engine's first query.</summary>
    void Prepare(IncrementalEngine engine);

    /// <summary>Null if the call's own engine has the answer, or the call is to end without one.</summary>
    /// <param name="call">What to solve.</param>
    /// <param name="goOn">Asked often, on the calling thread.</param>
    HelpersAnswer? Solve(HardCall call, Func<bool> goOn);
}
