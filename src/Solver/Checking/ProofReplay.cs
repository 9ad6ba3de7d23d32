using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// One run of the checker. The forward pass applies steps until unit propagation finds a conflict. The backward pass
/// undoes them, and checks each core lemma against the clauses that were active just before it. With
/// <c>everyStep</c>, all clauses count as core, lemmas are checked as they come, and there is no backward pass.
/// Invariant: between steps the trail is fully propagated, and every reason on it is active.
/// </summary>
internal sealed unsafe class ProofReplay : IDisposable
{
    private readonly Formula formula;
    private readonly string name;
    private readonly bool everyStep;
    private readonly CancellationToken cancellation;
    private readonly ProofReader reader;
    private readonly ProofNumbering numbering;
    private readonly ProofClauses clauses = new();
    private readonly ProofTrail trail = new();
    private readonly ClauseMultiset live;
    private readonly CoreFirstPropagator propagator;
    private readonly ProofCore core;
    private readonly LemmaChecker checker;

    private RawList<Lemma> lemmas;
    private RawList<uint> deletions;
    private uint conflict = ProofClauses.None;
    private long lemmaCount;
    private long absentDeletions;
    private long? firstWitness;

    public ProofReplay(Formula formula, Stream proof, string name, bool everyStep, CancellationToken cancellation)
    {
        (this.formula, this.name, this.everyStep, this.cancellation) = (formula, name, everyStep, cancellation);
        reader = new ProofReader(proof, name, formula.ClauseCount);
        numbering = new ProofNumbering(formula);
        live = new ClauseMultiset(clauses);
        propagator = new CoreFirstPropagator(clauses, trail);
        core = new ProofCore(clauses, trail, propagator);
        checker = new LemmaChecker(clauses, trail, propagator, core);
    }

    public long RemovalSteps => propagator.RemovalSteps;

    private bool IsRefuted => conflict != ProofClauses.None;

    public Verdict Run(bool requireRefutation, Action<double>? advanced)
    {
        Verdict verdict;
        try
        {
            verdict = Replay(requireRefutation, advanced);
        }
        catch (MalformedProofException error)
        {
            verdict = Verdict.Reject(error.Message);
        }
        // Another format only explains a rejection, so a wrong guess cannot cost a valid proof.
        if (verdict.Verified)
            return verdict;
        if (reader.OtherFormat is { } format)
            return Verdict.Reject($"{name}: this looks like {format}; only DRAT and DRUP proofs can be checked");
        return firstWitness is long place
            ? Verdict.Reject($"{verdict.Reason} ({reader.Describe(place)} repeats its first literal, as the witness "
                + "of a PR or SR proof does; those cannot be checked)")
            : verdict;
    }

    public void Dispose()
    {
        lemmas.Free();
        deletions.Free();
        propagator.Dispose();
        trail.Dispose();
        clauses.Dispose();
        reader.Dispose();
    }

    private Verdict Replay(bool requireRefutation, Action<double>? advanced)
    {
        LoadFormula();
        if (IsRefuted)
            return Verdict.Accept("unit propagation alone refutes the formula");
        if (RunForward() is { } forwardFault)
            return Verdict.Reject(forwardFault);
        if (!IsRefuted)
        {
            return requireRefutation
                ? Verdict.Reject($"{name}: the proof ends without refuting the formula (lemmas read: {lemmaCount})")
                : Verdict.Accept($"every step holds, and the formula is not refuted ({Counts()})");
        }
        if (!everyStep && RunBackward(advanced) is { } backwardFault)
            return Verdict.Reject(backwardFault);
        return Verdict.Accept($"the proof refutes the formula ({Counts()})");
    }

    private void LoadFormula()
    {
        propagator.GrowTo(numbering.VariableCount);
        foreach (var clause in formula)
        {
            cancellation.ThrowIfCancellationRequested();
            live.Begin();
            foreach (int literal in clause)
                live.Include(ProofNumbering.FromFormula(literal));
            if (Store() is not ProofClauses.None and var stored)
                Activate(stored);
            if (IsRefuted)
                return;
        }
    }

    /// <summary>Returns the first fault, or null. So do the methods for single steps.</summary>
    private string? RunForward()
    {
        while (!IsRefuted && reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            int knownVariables = numbering.VariableCount;
            live.Begin();
            foreach (int literal in reader.Literals)
                live.Include(numbering.FromProof(literal));
            if (numbering.VariableCount > knownVariables)
                propagator.GrowTo(numbering.VariableCount);
            if ((reader.IsDeletion ? Delete() : AddLemma()) is { } fault)
                return fault;
        }
        return null;
    }

    private string? AddLemma()
    {
        lemmaCount++;
        // Had the empty clause been RUP, the conflict would have ended the pass before it.
        if (live.Literals.IsEmpty)
            return $"{reader.Describe(reader.Place)}: the empty clause does not follow by unit propagation";
        if (reader.Literals.Length > live.Literals.Length && reader.Literals[1..].Contains(reader.Literals[0]))
            firstWitness ??= reader.Place;
        uint clause = Store();
        if (clause == ProofClauses.None)
            return null;
        var lemma = new Lemma(reader.Place, clause, live.Literals[0], trail.Count, deletions.Count);
        if (!everyStep)
            lemmas.Add(lemma);
        else if (Check(lemma) is { } fault)
            return fault;
        Activate(clause);
        return null;
    }

    /// <summary>Adds a copy of the clause just read. Returns it if it is news: neither present nor a tautology.</summary>
    private uint Store()
    {
        if (live.Find() != ProofClauses.None)
        {
            live.AddCopy();
            return ProofClauses.None;
        }
        uint clause = live.AddFirstCopy();
        return live.IsTautology ? ProofClauses.None : clause;
    }

    private void Activate(uint clause)
    {
        if (everyStep)
        {
            clauses[clause]->IsCore = true;
            core.Register(clause);
        }
        propagator.Attach(clause);
        var literals = clauses.LiteralsOf(clause);
        if (literals.IsEmpty || trail.IsFalse(literals[0]))
        {
            conflict = clause;
        }
        else if (!trail.IsTrue(literals[0]) && (literals.Length == 1 || trail.IsFalse(literals[1])))
        {
            trail.Assign(literals[0], clause);
            conflict = propagator.Propagate();
        }
    }

    private string? Delete()
    {
        uint clause = live.Find();
        if (clause == ProofClauses.None)
        {
            absentDeletions++;
            return everyStep
                ? $"{reader.Describe(reader.Place)}: the deleted clause {Quote(live.Literals)} is not present"
                : null;
        }
        // Units and reasons stay active, as solvers delete them and go on using what they implied.
        if (live.Literals.Length == 1 || !live.RemoveCopy() || live.IsTautology || IsReason(clause))
            return null;
        propagator.Detach(clause);
        if (!everyStep)
            deletions.Add(clause);
        return null;
    }

    private bool IsReason(uint clause)
    {
        foreach (int literal in clauses.LiteralsOf(clause))
        {
            if (trail.IsTrue(literal) && trail.AssignmentOf(literal).Reason == clause)
                return true;
        }
        return false;
    }

    private string? RunBackward(Action<double>? advanced)
    {
        propagator.Sweep();
        core.AddWithReasons(conflict);
        int deletion = deletions.Count;
        for (int index = lemmas.Count - 1; index >= 0; index--)
        {
            cancellation.ThrowIfCancellationRequested();
            advanced?.Invoke(1 - (index + 1.0) / lemmas.Count);
            var lemma = lemmas[index];
            while (deletion > lemma.DeletionsBefore)
                propagator.Attach(deletions[--deletion]);
            propagator.Backtrack(lemma.TrailBefore);
            propagator.Detach(lemma.Clause);
            if (clauses[lemma.Clause]->IsCore && Check(lemma) is { } fault)
                return fault;
        }
        return null;
    }

    private string? Check(Lemma lemma)
    {
        uint obstacle = checker.FindObstacle(lemma.Clause, lemma.Pivot);
        if (obstacle == ProofClauses.None)
            return null;
        // Watching has shuffled the literals, so put the pivot back in front.
        int[] literals = [lemma.Pivot, .. clauses.LiteralsOf(lemma.Clause).ToArray().Where(literal => literal != lemma.Pivot)];
        return $"{reader.Describe(lemma.Place)}: the lemma {Quote(literals)} is neither RUP nor RAT: "
            + $"its resolvent with {Quote(clauses.LiteralsOf(obstacle))} does not follow by unit propagation";
    }

    private string Quote(ReadOnlySpan<int> literals) => ClauseText.Quote(literals, numbering.NameOf);

    private string Counts() => $"lemmas: {lemmaCount} read, {checker.CheckedCount} checked, {checker.RatCount} by RAT"
        + (absentDeletions > 0 ? $"; deletions of absent clauses ignored: {absentDeletions}" : "");

    private readonly record struct Lemma(long Place, uint Clause, int Pivot, int TrailBefore, int DeletionsBefore);
}
