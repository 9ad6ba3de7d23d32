using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver;

/// <summary>An engine that can export clauses to others, and import theirs.</summary>
internal abstract class SharingEngine(EngineOptions options, bool logProof) : Engine(options, logProof)
{
    public abstract EngineImports Imports { get; }

    /// <summary>From now on facts, and learned clauses within the limits, wait for <see cref="TakeExports"/>.</summary>
    public void StartExporting(ExportLimits limits) => State.Exports.Limits = limits;

    public virtual void TakeExports(List<SharedClause> taken) => State.Exports.TakeInto(taken);

    /// <summary>Has the search start over from an assignment of its outside variables, indexed from 1.</summary>
    public void Prefer(bool[] values) => Search.Rephaser.Advice = values;
}
