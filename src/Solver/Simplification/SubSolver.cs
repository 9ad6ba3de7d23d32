using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// A bare CDCL solver, made of the engine's parts, for many quick questions about a few hundred clauses. It keeps all
/// that it learns, so that the caller can put it in the proof.
/// </summary>
internal sealed class SubSolver
{
    private const int MostConflicts = 500;

    private readonly Clock clock;
    private readonly Rng random;
    private readonly Assignment assignment;
    private readonly ClauseArena arena;
    private readonly WatchLists watches;
    private readonly Propagator propagator;
    private readonly ConflictAnalyzer analyzer;
    private readonly VariableQueue queue;
    private readonly NativeList<int> phases;
    private int capacity;
    private int marked;

    public SubSolver(NativeHeap heap, Clock clock, Rng random)
    {
        (this.clock, this.random) = (clock, random);
        assignment = new Assignment(heap);
        arena = new ClauseArena(heap);
        watches = new WatchLists(heap);
        propagator = new Propagator(assignment, arena, watches, clock);
        analyzer = new ConflictAnalyzer(heap, assignment, arena, clock, shrink: false);
        queue = new VariableQueue(heap);
        phases = new NativeList<int>(heap);
        Learned = new NativeList<int>(heap);
    }

    /// <summary>The learned clauses in order, each as its size and then its literals. The caller may clear it.</summary>
    public NativeList<int> Learned { get; }

    /// <summary>Whether the clauses are unsatisfiable under no assumption.</summary>
    public bool Refuted { get; private set; }

    public bool IsTrue(int literal) => assignment[literal] > 0;

    /// <summary>Starts over with no clauses. Low variables are decided first.</summary>
    public void Reset(int variables)
    {
        assignment.Clear();
        for (int literal = 0; literal < 2 * phases.Count; literal++)
            watches.Truncate(literal, 0);
        arena.Truncate(0);
        Learned.Clear();
        (marked, Refuted) = (0, false);
        if (variables > capacity)
        {
            capacity = 2 * variables;
            assignment.Resize(capacity);
            watches.Resize(capacity);
            analyzer.Resize(capacity);
        }
        phases.Clear();
        for (int variable = variables - 1; variable >= 0; variable--)
            phases.Add(variable);
        queue.Arrange(phases.Span);
        clock.Ticks += variables;
    }

    /// <summary>Adds a clause of two or more literals, watching the first two. Returns it as the first one's reason.</summary>
    public int Add(ReadOnlySpan<int> clause)
    {
        clock.Ticks += 2;
        if (clause.Length == 2)
        {
            watches.AddBinary(clause[0], clause[1]);
            return Reason.Binary(clause[1]);
        }
        int reference = arena.Add(clause, ClauseTraits.None, 0);
        watches.AddLong(arena[reference], reference);
        return reference;
    }

    /// <summary>
    /// Searches from random phases. Unsatisfiable means that the negated assumptions, as a clause, follow by reverse
    /// unit propagation from the clauses and those learned.
    /// </summary>
    public Answer Solve(params ReadOnlySpan<int> assumptions)
    {
        Backtrack(0);
        ulong bits = 0;
        for (int variable = 0; variable < phases.Count; variable++, bits >>= 1)
        {
            if ((variable & 63) == 0)
                bits = random.Next();
            phases[variable] = Lit.Of(variable, (bits & 1) != 0);
        }

        for (int conflicts = 0; conflicts < MostConflicts;)
        {
            if (!propagator.Propagate())
            {
                conflicts++;
                Refuted = assignment.Level == 0;
                if (Refuted)
                    return Answer.Unsatisfiable;
                Learn();
                continue;
            }
            while (assignment.Level == 0 && marked < assignment.Count)
                assignment.Info[Lit.Var(assignment.Trail[marked++])].Marks = Marks.Fixed;
            int decision = NextDecision(assumptions);
            if (decision == Lit.None)
                return Answer.Satisfiable;
            if (assignment[decision] < 0)
                return Answer.Unsatisfiable;
            assignment.Decide(decision);
            clock.Ticks++;
        }
        return Answer.Unknown;
    }

    private int NextDecision(ReadOnlySpan<int> assumptions)
    {
        foreach (int literal in assumptions)
        {
            if (assignment[literal] <= 0)
                return literal;
        }
        int variable = queue.Front(assignment.Values);
        return variable < 0 ? Lit.None : phases[variable];
    }

    private void Learn()
    {
        analyzer.Analyze(propagator);
        queue.Bump(analyzer.Seen);
        analyzer.ClearMarks();
        Backtrack(analyzer.BackjumpLevel);
        var clause = analyzer.Learned;
        Learned.Add(clause.Length);
        Learned.AddRange(clause);
        assignment.Assign(clause[0], clause.Length == 1 ? Reason.None : Add(clause));
    }

    private void Backtrack(int level)
    {
        if (level >= assignment.Level)
            return;
        var undone = assignment.Trail.Span[assignment.StartOf(level + 1)..assignment.Count];
        foreach (int literal in undone)
            phases[Lit.Var(literal)] = literal;
        queue.Offer(undone);
        assignment.Undo(level);
    }
}
