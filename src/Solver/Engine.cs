using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Search;

namespace ActorSat.Solver;

internal enum Answer
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>
/// One CDCL solver on one formula. It works only inside <see cref="Run"/>, a slice at a time, and even loading the
/// formula is spread over slices. The same formula, options and sequence of calls give the same search. Not thread-safe.
/// What only one kind of caller needs is in a subclass.
/// </summary>
internal class Engine : IDisposable
{
    private readonly NativeHeap heap = new();

    /// <summary>An engine that has the formula to itself, and logs no proof.</summary>
    public Engine(Formula formula, EngineOptions options) : this(options, logProof: false) =>
        Routines.Start(Step.Call(Load(formula, shared: false)));

    protected Engine(EngineOptions options, bool logProof)
    {
        State = new SolverState(heap, options, logProof);
        Search = new SearchLoop(State);
        Routines = new RoutineRunner(State.Profile);
    }

    public virtual Answer Answer => State.Root.Refuted ? Answer.Unsatisfiable
        : Search.Satisfied && !Busy ? Answer.Satisfiable : Answer.Unknown;

    /// <summary>Whether the last slice ended inside loading, simplification or other long work.</summary>
    public bool Busy => !Routines.Idle;

    public long Ticks => State.Clock.Ticks;

    public long Propagations => State.Propagator.Propagations;

    public Counters Counters => State.Counters;

    public int ActiveVariables => State.Variables.ActiveCount;

    public Cost[] Profile => State.Profile.Costs;

    public long MemoryBytes => heap.Bytes;

    protected SolverState State { get; }

    protected SearchLoop Search { get; }

    protected RoutineRunner Routines { get; }

    /// <summary>Works for about so many ticks, or until there have been so many conflicts in all.</summary>
    public Answer Run(long ticks, long conflictLimit = long.MaxValue)
    {
        State.Clock.SliceEnd = State.Clock.Ticks + ticks;
        while (Answer == Answer.Unknown && !State.Clock.SliceOver)
        {
            if (Busy)
                Routines.Resume();
            else if ((Pending() ?? Search.Search(conflictLimit)) is { } work)
                Routines.Start(work);
            else
                break;
        }
        State.Profile.Switch(null);
        GC.KeepAlive(heap);
        return Answer;
    }

    /// <summary>The model, indexed by the formula's variables from 1.</summary>
    public bool[] Model() => State.Reconstruction.Complete(
        State.Names.InsideTable,
        literal => State.Assignment[literal] > 0,
        State.Incremental ? State.Names.InsideTable.Length - 1 : State.Names.SharedCount);

    public void Dispose() => heap.Dispose();

    /// <summary>Takes the next work that must come before any more search.</summary>
    protected virtual Step? Pending() => null;

    /// <param name="formula">It must not change meanwhile.</param>
    /// <param name="shared">Whether others hold it too, so that its clauses may not be deleted from the proof.</param>
    protected IEnumerable<Step> Load(Formula formula, bool shared)
    {
        yield return Step.Call(new FormulaLoader(State, formula, shared).Load());
        yield return Step.Call(TryLuck());
        if (!Search.Satisfied)
            yield return Step.Call(Search.Initialize());
    }

    protected IEnumerable<Step> TryLuck()
    {
        if (!State.Options.Lucky)
            yield break;
        var lucky = new LuckySearch(State);
        yield return Step.Call(lucky.Try(), Activity.Lucky);
        Search.Satisfied = lucky.Found;
    }
}
