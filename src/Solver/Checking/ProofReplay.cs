using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// One run of the DRAT checker. The forward pass applies steps until unit propagation finds a conflict, and a
/// <see cref="BackwardPass"/> then checks the lemmas that this needs. With <c>everyStep</c>, all clauses count as core,
/// lemmas are checked as they come, and there is no backward pass.
/// Invariant: between steps the trail is fully propagated, and every reason on it is a unit clause.
/// </summary>
internal sealed unsafe class ProofReplay : IDisposable
{
    private readonly Formula formula;
    private readonly ProofScanner scanner;
    private readonly bool everyStep;
    private readonly CheckOptions options;
    private readonly ProofNumbering numbering;
    private readonly CheckerState state = new();
    private readonly ProofClauses clauses;
    private readonly ProofTrail trail;
    private readonly CoreFirstPropagator propagator;
    private readonly ClauseMultiset live;
    private readonly ProofHistory history;
    private readonly ProofCore core;
    private readonly LemmaChecker checker;

    private bool isRefuted;
    private long lemmaCount;
    private long absentDeletions;
    private long? firstWitness;

    public ProofReplay(Formula formula, ProofScanner scanner, bool everyStep, CheckOptions options)
    {
        if (formula.ClauseCount > Array.MaxLength / 2)
            throw new InsufficientMemoryException();
        (this.formula, this.scanner, this.everyStep, this.options) = (formula, scanner, everyStep, options);
        (clauses, trail, propagator) = (state.Clauses, state.Trail, state.Propagator);
        numbering = new ProofNumbering(formula);
        live = new ClauseMultiset(clauses);
        history = new ProofHistory((int)formula.ClauseCount, formula.VariableCount);
        core = new ProofCore(clauses, propagator);
        checker = new LemmaChecker(clauses, trail, propagator, core, null);
    }

    public long RemovalSteps => propagator.RemovalSteps;

    public Verdict Run(bool requireRefutation)
    {
        Verdict verdict;
        try
        {
            verdict = Replay(requireRefutation);
        }
        catch (MalformedProofException error)
        {
            verdict = Verdict.Reject(error.Message);
        }
        return !verdict.Verified && firstWitness is long place ? verdict.WithWitnessAt(scanner.Describe(place)) : verdict;
    }

    public void Dispose()
    {
        history.Dispose();
        state.Dispose();
    }

    private Verdict Replay(bool requireRefutation)
    {
        LoadFormula();
        if (RunForward() is { } fault)
            return Verdict.Reject(fault);
        if (!isRefuted && requireRefutation)
            return Verdict.Reject($"{scanner.Name}: the proof ends without refuting the formula (lemmas read: {lemmaCount})");
        if (everyStep)
            return Accept(checker.CheckedCount, checker.RatCount);
        using var pass = new BackwardPass(state, history, numbering.VariableCount, options);
        if (pass.Run() is { } failure)
            return Verdict.Reject(Describe(history[failure.Index], failure.Obstacle));
        if (options.Lrat is { } writer)
            new LratExport(clauses, history, numbering, pass).WriteTo(writer, options.Cancellation);
        return Accept(pass.CheckedCount, pass.RatCount);
    }

    private void LoadFormula()
    {
        propagator.GrowTo(numbering.VariableCount);
        int number = 0;
        foreach (var clause in formula)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            live.Begin();
            foreach (int literal in clause)
                live.Include(ProofNumbering.FromFormula(literal));
            uint stored = Store(++number);
            if (stored == ProofClauses.None)
                continue;
            if (live.Literals.Length < clause.Length)
                history.WithRepeats.Add((number, stored));
            Activate(stored);
            if (isRefuted)
                return;
        }
    }

    /// <summary>Returns the first fault, or null. So do the methods for single steps.</summary>
    private string? RunForward()
    {
        while (!isRefuted && scanner.BeginStep())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            bool isDeletion = scanner.TakeDeletion();
            int knownVariables = numbering.VariableCount;
            live.Begin();
            for (int literal, first = 0; (literal = scanner.ReadLiteral()) != 0; first = first == 0 ? literal : first)
            {
                if (literal == first && !isDeletion)
                    firstWitness ??= scanner.Place;
                live.Include(numbering.FromProof(literal));
            }
            if (numbering.VariableCount > knownVariables)
            {
                propagator.GrowTo(numbering.VariableCount);
                history.GrowTo(numbering.VariableCount);
            }
            if ((isDeletion ? Delete() : AddLemma()) is { } fault)
                return fault;
        }
        return null;
    }

    private string? AddLemma()
    {
        lemmaCount++;
        // Had the empty clause been RUP, the conflict would have ended the pass before it.
        if (live.Literals.IsEmpty)
            return $"{scanner.Describe(scanner.Place)}: the empty clause does not follow by unit propagation";
        uint clause = Store(history.NumberOf(history.LemmaCount));
        if (clause == ProofClauses.None)
            return null;
        var lemma = new Lemma(scanner.Place, clause, live.Literals[0], trail.Count, history.DeletionCount, ProofClauses.None);
        if (!everyStep)
            history.Add(lemma);
        else if (checker.FindObstacle(clause, lemma.Pivot) is not ProofClauses.None and var obstacle)
            return Describe(lemma, obstacle);
        Activate(clause);
        return null;
    }

    /// <summary>Adds a copy of the clause just read. Returns it if it is news: neither present nor a tautology.</summary>
    private uint Store(int number)
    {
        if (live.Find() != ProofClauses.None)
        {
            live.AddCopy();
            return ProofClauses.None;
        }
        uint clause = live.AddFirstCopy();
        clauses[clause]->Number = number;
        return live.IsTautology ? ProofClauses.None : clause;
    }

    private void Activate(uint clause)
    {
        Attach(clause);
        var literals = clauses.LiteralsOf(clause);
        uint conflict = ProofClauses.None;
        int position = trail.Count;
        if (literals.IsEmpty || trail.IsFalse(literals[0]))
        {
            conflict = clause;
        }
        else if (!trail.IsTrue(literals[0]) && (literals.Length == 1 || trail.IsFalse(literals[1])))
        {
            trail.Assign(literals[0], clause);
            conflict = propagator.Propagate();
        }
        // Solvers delete reasons and go on using what they implied, and LRAT needs a clause to name for each such literal.
        for (; position < trail.Count; position++)
        {
            ref uint reason = ref trail.AssignmentOf(trail[position]).Reason;
            reason = clauses[reason]->Size == 1 ? reason : Derive([trail[position]], position, reason);
        }
        if (conflict != ProofClauses.None)
            (_, isRefuted) = (Derive([], position, conflict), true);
    }

    private uint Derive(ReadOnlySpan<int> literals, int position, uint reason)
    {
        uint clause = clauses.Add(literals);
        clauses[clause]->Number = history.NumberOf(history.LemmaCount);
        history.Add(new Lemma(scanner.Place, clause, literals is [int unit] ? unit : 0, position, history.DeletionCount, reason));
        Attach(clause);
        return clause;
    }

    private void Attach(uint clause)
    {
        clauses[clause]->IsCore = everyStep;
        propagator.Attach(clause);
        core.NoteActive(clause);
    }

    private string? Delete()
    {
        uint clause = live.Find();
        if (clause == ProofClauses.None)
        {
            absentDeletions++;
            return everyStep
                ? $"{scanner.Describe(scanner.Place)}: the deleted clause {Quote(live.Literals)} is not present"
                : null;
        }
        if (live.Literals.Length == 1 || !live.RemoveCopy() || live.IsTautology)
            return null;
        propagator.Detach(clause);
        if (!everyStep)
            history.Delete(clause);
        return null;
    }

    private string Describe(Lemma lemma, uint obstacle)
    {
        // Watching has shuffled the literals, so put the pivot back in front.
        int[] literals = [lemma.Pivot, .. clauses.LiteralsOf(lemma.Clause).ToArray().Where(literal => literal != lemma.Pivot)];
        return $"{scanner.Describe(lemma.Place)}: the lemma {Quote(literals)} is neither RUP nor RAT: "
            + $"its resolvent with {Quote(clauses.LiteralsOf(obstacle))} does not follow by unit propagation";
    }

    private string Quote(ReadOnlySpan<int> literals) => ClauseText.Quote(literals, numbering.NameOf);

    private Verdict Accept(long checkedCount, long ratCount) => Verdict.Accept(
        isRefuted && lemmaCount == 0 ? "unit propagation alone refutes the formula"
        : (isRefuted ? "the proof refutes the formula" : "every step holds, and the formula is not refuted")
            + $" (lemmas: {lemmaCount} read, {checkedCount} checked, {ratCount} by RAT"
            + (absentDeletions > 0 ? $"; deletions of absent clauses ignored: {absentDeletions})" : ")"));
}
