using ActorSat.Solver;
using ActorSat.Solver.Core;

namespace ActorSat.Nodes.Searches;

/// <summary>All that a <see cref="SliceWorker"/> needs of a search that shares no clauses.</summary>
internal interface ISlicedSearch
{
    string Name { get; }

    /// <summary>Whether it has nothing to do until mail comes.</summary>
    bool Idle { get; }

    long Ticks { get; }

    /// <summary>A copy, which the search will not change.</summary>
    Counters Counters { get; }

    /// <summary>Gets every message that is not for the worker itself.</summary>
    void Read(object mail);

    /// <summary>Works for about so many ticks. Unsatisfiable speaks only of its part. An answer leaves it idle.</summary>
    Answer Run(long ticks);

    /// <summary>The solution, in the form that the job verifies.</summary>
    bool[] Model();
}
