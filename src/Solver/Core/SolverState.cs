using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Proofs;

namespace ActorSat.Solver.Core;

/// <summary>The parts that search and every simplification work on.</summary>
internal sealed class SolverState
{
    private readonly List<IPerVariable> perVariable = [];

    public SolverState(NativeHeap heap, EngineOptions options, bool logProof)
    {
        Heap = heap;
        Options = options;
        Random = new Rng(options.Seed);
        Profile = new Profile(Clock, options.Profile);
        Variables = Track(new Variables(heap));
        Names = Track(new VariableNames(heap));
        Assignment = new Assignment(heap);
        Arena = new ClauseArena(heap);
        Watches = new WatchLists(heap);
        Marks = new LiteralMarks(heap);
        Propagator = new Propagator(Assignment, Arena, Watches, Clock);
        Draft = new ClauseDraft(heap, Assignment, Marks);
        Proof = new ProofLog(heap, Names, logProof);
        Exports = new ExportQueue(heap, Names);
        Circuit = new CircuitHints(heap, Names, Clock);
        Root = new RootLevel(this);
        Clauses = new ClauseDatabase(this);
        Collector = new ClauseCollector(this);
        Attachment = new Attachment(this);
    }

    public NativeHeap Heap { get; }
    public EngineOptions Options { get; }
    public Rng Random { get; }
    public Clock Clock { get; } = new();
    public Counters Counters { get; } = new();
    public Profile Profile { get; }
    public Variables Variables { get; }
    public VariableNames Names { get; }
    public Assignment Assignment { get; }
    public ClauseArena Arena { get; }
    public WatchLists Watches { get; }
    public LiteralMarks Marks { get; }
    public Propagator Propagator { get; }
    public ClauseDraft Draft { get; }
    public ProofLog Proof { get; }
    public ExportQueue Exports { get; }
    public CircuitHints Circuit { get; }
    public RootLevel Root { get; }
    public ClauseDatabase Clauses { get; }
    public ClauseCollector Collector { get; }
    public Attachment Attachment { get; }
    public Reconstruction Reconstruction { get; set; } = new();
    public WorkPartition WorkPartition { get; set; } = WorkPartition.All;

    /// <summary>Whether clauses may be added later, so that an eliminated variable may have to come back.</summary>
    public bool Incremental { get; set; }

    /// <summary>Keeps a part in step with the set of variables from now on.</summary>
    public T Track<T>(T part) where T : IPerVariable
    {
        perVariable.Add(part);
        return part;
    }

    public void Resize(int variables)
    {
        Assignment.Resize(variables);
        Watches.Resize(variables);
        Marks.Resize(variables);
        foreach (var part in perVariable)
            part.Resize(variables);
    }

    /// <summary>Renumbers every part but the clauses, which must be detached. Nothing stays assigned.</summary>
    public IEnumerable<Step> Renumber(NativeArray<int> map, int variables)
    {
        Root.ForgetUnits();
        foreach (var part in perVariable)
        {
            part.Renumber(map);
            if (Clock.Spend(map.Length >> 2))
                yield return Step.Pause;
        }
        Resize(variables);
    }

    public Budget NewBudget(int perMille) => new(Clock, perMille, Options.LeastEffort);

    /// <summary>1 or -1 for an outside literal that is fixed for good, else 0.</summary>
    public int RootValueOf(int outside) => Names.Inside(outside) switch
    {
        >= 0 and int literal => Assignment.RootValue(literal),
        VariableNames.Eliminated => 0,
        int constant => constant == VariableNames.True ? 1 : -1,
    };

    /// <summary>Drafts a clause of outside literals. False if it is satisfied, or has an eliminated variable.</summary>
    /// <param name="clause">Outside literals.</param>
    /// <param name="unchanged">Whether the draft is the very same clause to the proof.</param>
    public bool DraftOutside(ReadOnlySpan<int> clause, out bool unchanged)
    {
        bool usable = true;
        unchanged = true;
        Draft.Begin();
        foreach (int outside in clause)
        {
            int literal = Names.Inside(outside);
            if (literal >= 0)
                Draft.Add(literal);
            else
                usable &= literal == VariableNames.False;
            unchanged &= literal >= 0 && Names.Outside(literal) == outside;
        }
        usable &= Draft.End();
        unchanged &= Draft.Literals.Length == clause.Length;
        return usable;
    }

    /// <summary>Saves a clause that leaves the formula, for model reconstruction.</summary>
    public void SaveForModel(int witness, params ReadOnlySpan<int> clause)
    {
        var entry = Reconstruction.Push(clause.Length);
        entry[0] = Names.Outside(witness);
        int next = 1;
        foreach (int literal in clause)
        {
            if (literal != witness)
                entry[next++] = Names.Outside(literal);
        }
    }
}
