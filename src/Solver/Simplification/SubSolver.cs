using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// A bare CDCL solver, made of the engine's parts, for many quick questions about a few hundred clauses. It keeps all
/// that it learns, for the proof.
/// </summary>
internal sealed class SubSolver
{
    private readonly Clock clock;
    private readonly Rng random;
    private readonly Assignment assignment;
    private readonly ClauseArena arena;
    private readonly WatchLists watches;
    private readonly Propagator propagator;
    private readonly ConflictAnalyzer analyzer;
    private readonly VariableQueue queue;
    private readonly NativeList<int> phases;

    // The learned clauses that the proof lacks, each as its size and then its literals.
    private readonly NativeList<int> learned;
    private int capacity;
    private int conflictsEach;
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
        learned = new NativeList<int>(heap);
    }

    /// <summary>Whether the clauses are unsatisfiable under no assumption.</summary>
    public bool Refuted { get; private set; }

    public bool IsTrue(int literal) => assignment[literal] > 0;

    /// <summary>Starts over with no clauses. Low variables are decided first.</summary>
    /// <param name="variables">How many there will be.</param>
    /// <param name="mostConflicts">After so many, a question gets no answer.</param>
    public void Reset(int variables, int mostConflicts)
    {
        assignment.Clear();
        for (int literal = 0; literal < 2 * phases.Count; literal++)
            watches.Truncate(literal, 0);
        arena.Truncate(0);
        learned.Clear();
        (marked, Refuted, conflictsEach) = (0, false, mostConflicts);
        if (variables > capacity)
        {
            capacity = 2 * variables;
            assignment.Resize(capacity);
            watches.Resize(capacity);
            analyzer.Resize(capacity);
        }
        phases.Clear();
        phases.Append(variables);
        queue.Clear(variables);
        for (int variable = variables - 1; variable >= 0; variable--)
            queue.Enqueue(variable);
        clock.Ticks += variables;
    }

    /// <summary>Before the first question: adds clauses that are not empty, each as its size and then its literals.</summary>
    public void Add(ReadOnlySpan<int> clauses)
    {
        for (int at = 0; at < clauses.Length; at += 1 + clauses[at])
        {
            if (clauses[at] > 1)
                Watch(clauses.Slice(at + 1, clauses[at]));
            else if (assignment[clauses[at + 1]] == 0)
                assignment.Assign(clauses[at + 1], Reason.None);
            else
                Refuted |= assignment[clauses[at + 1]] < 0;
        }
    }

    /// <summary>
    /// Searches from random phases. Unsatisfiable means that the negated assumptions, as a clause, follow by reverse
    /// unit propagation from the clauses and those learned.
    /// </summary>
    public Answer Solve(params ReadOnlySpan<int> assumptions)
    {
        if (Refuted)
            return Answer.Unsatisfiable;
        Backtrack(0);
        ulong bits = 0;
        for (int variable = 0; variable < phases.Count; variable++, bits >>= 1)
        {
            if ((variable & 63) == 0)
                bits = random.Next();
            phases[variable] = Lit.Of(variable, (bits & 1) != 0);
        }

        for (int conflicts = 0; conflicts < conflictsEach;)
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

    /// <summary>Searches for a model in which two literals differ.</summary>
    public Answer Distinguish(int first, int second)
    {
        var answer = Solve(Lit.Not(first), second);
        return answer == Answer.Unsatisfiable ? Solve(first, Lit.Not(second)) : answer;
    }

    /// <summary>Logs what was learned since the last call as lemmas.</summary>
    /// <param name="proof">It must have the clauses that were added.</param>
    /// <param name="variables">The engine's variable for each of this solver's.</param>
    public void LogLearned(ProofLog proof, ReadOnlySpan<int> variables)
    {
        for (int at = 0; at < learned.Count && proof.Enabled; at += 1 + learned[at])
        {
            var clause = learned.Span.Slice(at + 1, learned[at]);
            foreach (ref int literal in clause)
                literal = Lit.SignedLike(Lit.Positive(variables[Lit.Var(literal)]), literal);
            proof.AddLemma(clause);
        }
        learned.Clear();
    }

    /// <summary>Watches the first two literals of a clause. Returns it as the first one's reason.</summary>
    private int Watch(ReadOnlySpan<int> clause)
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
        learned.Add(clause.Length);
        learned.AddRange(clause);
        assignment.Assign(clause[0], clause.Length == 1 ? Reason.None : Watch(clause));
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
