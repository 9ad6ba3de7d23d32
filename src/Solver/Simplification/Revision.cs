using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Simplification;

/// <summary>What a worker does about the simplifications that remove variables.</summary>
internal enum SimplifierRole
{
    /// <summary>It does its own.</summary>
    Alone,

    /// <summary>It does them for others too, and so invents no variable: those may not leave their worker.</summary>
    Leader,

    /// <summary>It leaves them to a leader, and adopts that one's <see cref="Revision"/>s.</summary>
    Follower,
}

/// <summary>
/// A smaller form of the workers' formula, in the same variable numbers. It is immutable, so the workers of a process share it.
/// </summary>
/// <param name="Clauses">They follow from the workers' formula, and are in the proof for good.</param>
/// <param name="Variables">How many are neither fixed nor removed.</param>
/// <param name="Representatives">For each variable: itself, the literal that replaces it, or 0 if it is eliminated.</param>
/// <param name="Removed">Leads from a model of the clauses to one of the workers' formula.</param>
/// <param name="Hash">Stands for all the clauses where a part of a proof names what it needs.</param>
internal sealed record Revision(Formula Clauses, int Variables, int[] Representatives, Reconstruction Removed, ulong Hash);
