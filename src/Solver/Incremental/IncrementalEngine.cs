using ActorSat.Solver.Core;

namespace ActorSat.Solver.Incremental;

/// <summary>An engine that starts empty and takes one <see cref="Query"/> after another. It logs no proof.</summary>
internal sealed class IncrementalEngine : Engine
{
    private readonly Queue<Query> queries = new();

    public IncrementalEngine(EngineOptions options) : base(options, logProof: false)
    {
        State.Incremental = true;
        State.Resize(0);
        Routines.Start(Step.Call(Search.Initialize()));
    }

    public override Answer Answer => State.Root.Refuted ? Answer.Unsatisfiable
        : Busy || queries.Count > 0 ? Answer.Unknown
        : Search.Assumptions.Failed is not null ? Answer.Unsatisfiable : base.Answer;

    /// <summary>
    /// After an unsatisfiable query: assumptions that cannot hold together. None if the clauses alone are to blame.
    /// </summary>
    public int[] FailedAssumptions => State.Root.Refuted ? [] : Search.Assumptions.Failed ?? [];

    /// <summary>The number of a new variable. Those in between belong to invented variables.</summary>
    public int NewVariable() => State.Names.Reserve();

    /// <summary>Makes this the question that the next slices work on, whether or not the last one was answered.</summary>
    public void Ask(Query query) => queries.Enqueue(query);

    protected override Step? Pending() =>
        queries.TryDequeue(out var query) ? Step.Call(new QueryLoader(State, Search).Load(query)) : null;
}
