using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Solver;

/// <summary>An engine among others on the same formula: it exports and imports clauses, and logs its part of a proof.</summary>
internal class WorkerEngine : Engine
{
    public WorkerEngine(Formula formula, EngineOptions options, bool logProof) : this(formula, options, logProof, shared: true)
    {
    }

    protected WorkerEngine(Formula formula, EngineOptions options, bool logProof, bool shared) : base(options, logProof)
    {
        Imports = new EngineImports(Search, Routines);
        Revisions = new EngineRevisions(State, Search.Simplifier, Imports);
        Cubes = new EngineCubes(State, Search);
        Routines.Start(Step.Call(Load(formula, shared)));
    }

    public EngineImports Imports { get; }

    public EngineRevisions Revisions { get; }

    public EngineCubes Cubes { get; }

    /// <summary>The number of proof words waiting for <see cref="TakeProof"/>.</summary>
    public int ProofLength => State.Proof.Length;

    public int[] TakeProof() => State.Proof.Take();

    /// <summary>From now on facts, and learned clauses within the limits, wait for <see cref="TakeExports"/>.</summary>
    public void StartExporting(ExportLimits limits) => State.Exports.Limits = limits;

    public void TakeExports(List<SharedClause> taken) => State.Exports.TakeInto(taken);

    /// <summary>Says which of so many workers this is, all of which get each other's facts.</summary>
    public void DivideWork(int place, int workers) => State.WorkPartition = new WorkPartition(place, workers);

    public SearchYield Yield => Search.Yield;

    /// <summary>From now on the search stays in the mode that it was last given.</summary>
    public void Steer(SearchMode mode) => Search.Modes.Wanted = mode;

    /// <summary>Has the search start over from an assignment of the formula's variables, indexed from 1.</summary>
    public void Prefer(bool[] values) => Search.Rephaser.Advice = values;

    protected override Step? Pending()
    {
        if (Revisions.Adoption() is { } adoption)
        {
            Cubes.Suspend();
            return Step.Call(adoption, Activity.Rebuild);
        }
        Cubes.Apply();
        return null;
    }
}
