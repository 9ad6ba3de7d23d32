using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Solver;

/// <summary>An engine among others on the same formula: it exports and imports clauses, and logs its part of a proof.</summary>
internal class WorkerEngine : SharingEngine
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

    public sealed override EngineImports Imports { get; }

    public EngineRevisions Revisions { get; }

    public EngineCubes Cubes { get; }

    /// <summary>The number of proof words waiting for <see cref="TakeProof"/>.</summary>
    public int ProofLength => State.Proof.Length;

    public int[] TakeProof() => State.Proof.Take();

    /// <summary>Says which of so many workers this is, all of which get each other's facts.</summary>
    public void DivideWork(int place, int workers) => State.WorkPartition = new WorkPartition(place, workers);

    public SearchYield Yield => Search.Yield;

    /// <summary>From now on the search stays in the mode that it was last given.</summary>
    public void Steer(SearchMode mode) => Search.Modes.Wanted = mode;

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
