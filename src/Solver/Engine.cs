using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Incremental;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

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
/// </summary>
internal sealed class Engine : IDisposable
{
    private readonly NativeHeap heap = new();
    private readonly RoutineRunner routines = new();
    private readonly Queue<Query> queries = new();
    private readonly SolverState state;
    private readonly SearchLoop search;

    private Engine(EngineOptions options, bool logProof)
    {
        state = new SolverState(heap, options, logProof);
        search = new SearchLoop(state);
    }

    public Answer Answer => state.Root.Refuted ? Answer.Unsatisfiable
        : Busy || queries.Count > 0 ? Answer.Unknown
        : search.Assumptions.Failed is not null ? Answer.Unsatisfiable
        : search.Satisfied ? Answer.Satisfiable : Answer.Unknown;

    /// <summary>
    /// After an unsatisfiable query: assumptions that cannot hold together. None if the clauses alone are to blame.
    /// </summary>
    public int[] FailedAssumptions => state.Root.Refuted ? [] : search.Assumptions.Failed ?? [];

    /// <summary>Whether the last slice ended inside loading, simplification or other long work.</summary>
    public bool Busy => !routines.Idle;

    /// <summary>Gets the engine's ticks after each slice that leaves the formula open. It may do other work.</summary>
    public Action<long>? AfterSlice { get; set; }

    public long Ticks => state.Clock.Ticks;

    public long SearchTicks => state.Clock.SearchTicks;

    public long Propagations => state.Propagator.Propagations;

    public Counters Counters => state.Counters;

    public int ActiveVariables => state.Variables.ActiveCount;

    public long MemoryBytes => heap.Bytes;

    /// <summary>The number of proof words waiting for <see cref="TakeProof"/>.</summary>
    public int ProofLength => state.Proof.Length;

    /// <summary>An engine that has the formula to itself, and so may delete the formula's clauses from the proof.</summary>
    public static Engine Alone(Formula formula, EngineOptions options, bool logProof)
    {
        var engine = new Engine(options, logProof);
        engine.routines.Start(engine.Load(formula, shared: false));
        return engine;
    }

    /// <summary>An engine on a formula that other workers hold too, or may be started on.</summary>
    public static Engine Worker(Formula formula, EngineOptions options, bool logProof)
    {
        var engine = new Engine(options, logProof);
        engine.routines.Start(engine.Load(formula, shared: true));
        return engine;
    }

    /// <summary>
    /// An empty engine that takes one <see cref="Query"/> after another. It neither shares clauses nor logs a proof.
    /// </summary>
    public static Engine Incremental(EngineOptions options)
    {
        var engine = new Engine(options, logProof: false);
        engine.state.Incremental = true;
        engine.state.Resize(0);
        engine.search.Initialize();
        return engine;
    }

    /// <summary>The number of a new variable of an incremental engine. Those in between belong to invented variables.</summary>
    public int NewVariable() => state.Names.Reserve();

    /// <summary>Makes this the question that <see cref="Run"/> works on, whether or not the last one was answered.</summary>
    public void Ask(Query query) => queries.Enqueue(query);

    /// <summary>Works for about so many ticks, or until there have been so many conflicts in all.</summary>
    public Answer Run(long ticks, long conflictLimit = long.MaxValue)
    {
        state.Clock.SliceEnd = state.Clock.Ticks + ticks;
        while (Answer == Answer.Unknown && !state.Clock.SliceOver)
        {
            if (Busy)
                routines.Resume();
            else if (queries.TryDequeue(out var query))
                routines.Start(new QueryLoader(state, search).Load(query));
            else if (search.Search(conflictLimit) is { } work)
                routines.Start(work);
            else
                break;
        }
        if (Answer == Answer.Unknown)
            AfterSlice?.Invoke(Ticks);
        GC.KeepAlive(heap);
        return Answer;
    }

    /// <summary>
    /// Has the next slices simplify the formula and pass on the result, unless they find the answer. From then on this
    /// engine is a worker on the reduced formula, with all that it has learned. It must not be <see cref="Busy"/>.
    /// </summary>
    /// <param name="reduced">Gets the reduction, and the last proof steps in the old variable numbers.</param>
    public void BeginReduction(Action<Reduction, int[]> reduced) => routines.Start(Reduce(reduced));

    /// <summary>The model, indexed by the formula's variables from 1.</summary>
    public bool[] Model() => state.Reconstruction.Complete(
        state.Names.InsideTable,
        literal => state.Assignment[literal] > 0,
        state.Incremental ? state.Names.InsideTable.Length - 1 : state.Names.SharedCount);

    public int[] TakeProof() => state.Proof.Take();

    /// <summary>From now on facts, and learned clauses within the limits, wait for <see cref="TakeExports"/>.</summary>
    public void StartExporting(ExportLimits limits) => state.Exports.Limits = limits;

    /// <summary>Says which of so many workers this is, all of which get each other's facts.</summary>
    public void ShareChores(int place, int workers) => state.Chores = new Chores(place, workers);

    public void TakeExports(List<SharedClause> taken) => state.Exports.TakeInto(taken);

    /// <summary>Queues a clause for the next slice.</summary>
    /// <param name="clause">It must follow from the formula, and be in the proof for good.</param>
    /// <param name="glue">What it counts as until it is used here.</param>
    /// <param name="source">A tag for <see cref="TakeFirstUses"/>, or 0.</param>
    public void Import(SharedClause clause, int glue, byte source = 0) => search.Importer.Enqueue(clause, glue, source);

    /// <summary>Has the search start over from an assignment of the formula's variables, indexed from 1.</summary>
    public void Prefer(bool[] values) => search.Rephaser.Advice = values;

    /// <summary>False if an import would drop the clause: it is true for good, or has an eliminated variable.</summary>
    public bool WouldImport(SharedClause clause) => Busy || search.Importer.Wants(clause);

    /// <summary>How many clauses imported under a tag have taken part in their first conflict since the last call.</summary>
    public int TakeFirstUses(byte source)
    {
        int uses = search.Analyzer.FirstUses[source];
        search.Analyzer.FirstUses[source] = 0;
        return uses;
    }

    /// <summary>Judges another worker's clause by this engine's trail and scores, and returns its glue here.</summary>
    /// <param name="clause">It is not imported.</param>
    /// <param name="activities">Empty, or gets each literal's activity from 0 to 1; 0 for one that has left the search.</param>
    public int Appraise(SharedClause clause, Span<double> activities) =>
        Busy ? Appraiser.Unseen(clause, activities) : search.Appraiser.Appraise(clause, activities);

    /// <summary>From now on the hash of each imported or exported clause that a reduction forgets goes here.</summary>
    public void ReportForgotten(Action<ulong> forgotten) => search.Reducer.Forgotten = forgotten;

    public void Dispose() => heap.Dispose();

    private IEnumerable<Step> Load(Formula formula, bool shared)
    {
        yield return Step.Call(new FormulaLoader(state, formula, shared).Load());
        yield return Step.Call(TryLuck());
        if (!search.Satisfied)
            search.Initialize();
    }

    private IEnumerable<Step> TryLuck()
    {
        if (!state.Options.Lucky)
            yield break;
        var lucky = new LuckySearch(state);
        yield return Step.Call(lucky.Try());
        search.Satisfied = lucky.Found;
    }

    private IEnumerable<Step> Reduce(Action<Reduction, int[]> reduced)
    {
        yield return Step.Call(search.Simplifier.SimplifyFirst());
        yield return Step.Call(new Handover(state).Run(reduced));
        search.Order.Use(search.Order.Stable);
        yield return Step.Call(TryLuck());
    }
}
