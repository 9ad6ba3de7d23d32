namespace ActorSat.Protocol;

/// <param name="Worker">The id of the worker that runs it, or <see cref="Nobody"/>.</param>
/// <param name="Start">How often it was started before. Each start has a seed of its own.</param>
internal readonly record struct SolverPlace(int Worker, int Start)
{
    public const int Nobody = -1;
}

/// <summary>
/// Job to all POSL workers: who runs what. Of a program with n solvers, place i is solver i mod n in copy i / n of the set.
/// </summary>
internal sealed record SolverPlaces(IReadOnlyList<SolverPlace> Places) : IWorkOrder;

/// <summary>From one POSL solver to another: a configuration, or else a module's name and parameters.</summary>
/// <param name="From">The sending worker's id.</param>
/// <param name="Place">The receiver's, among <see cref="SolverPlaces"/>.</param>
/// <param name="Port">The receiver's communication module.</param>
/// <param name="Values">Empty for a module.</param>
/// <param name="Module">Null for a configuration.</param>
/// <param name="Parameters">The module's.</param>
internal sealed record SolverLetter(int From, int Place, int Port, int[] Values, string? Module, double[]? Parameters)
    : IPeerMessage;

/// <summary>From a local search in a SAT portfolio to CDCL workers: its best assignment, indexed by variable from 1.</summary>
internal sealed record BestPhases(int From, bool[] Values) : IPeerMessage;
