namespace ActorSat.Solver.Checking;

/// <summary>A lemma that does not hold, and a clause whose resolvent with it is not RUP.</summary>
internal sealed record FailedLemma(int Index, uint Obstacle);

/// <summary>
/// One thread of the backward pass. It undoes every step on clauses and a trail of its own, and checks those needed lemmas
/// that no other thread has claimed.
/// </summary>
internal sealed unsafe class BackwardThread : IDisposable
{
    // Within so many lemmas of a variable's first, its clauses are found by looking at all of them.
    private const int LongestDefinition = 32;

    // A solver soon uses what it has just learned, so the next so many lemmas propagate with the core, needed or not.
    private const int FreshLemmas = 200;

    private readonly int thread;
    private readonly ProofHistory history;
    private readonly CoreMarks marks;
    private readonly ProofClauses clauses;
    private readonly CoreFirstPropagator propagator;
    private readonly ProofCore core;
    private readonly KeptAssumptions kept;
    private readonly List<uint> candidates = [];
    private int index;
    private int marksSeen;

    public BackwardThread(int thread, CheckerState state, ProofHistory history, CoreMarks marks, bool keepHints)
    {
        (this.thread, this.history, this.marks) = (thread, history, marks);
        (clauses, propagator) = (state.Clauses, state.Propagator);
        core = new ProofCore(clauses, propagator);
        kept = new KeptAssumptions(state, history, marks);
        Antecedents = new Antecedents(clauses, state.Trail, core, marks, keepHints);
        Checker = new LemmaChecker(clauses, state.Trail, propagator, core, Antecedents) { CompleteCore = CompleteCore };
    }

    public Antecedents Antecedents { get; }

    public LemmaChecker Checker { get; }

    /// <summary>Stops the other threads if it does not get to the start.</summary>
    /// <param name="hintPlaces">If given, it gets this thread and the start of the hints for each lemma checked here.</param>
    /// <param name="advanced">Hears the share of the lemmas that it has passed.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public FailedLemma? Run((int Thread, int Start)[]? hintPlaces, Action<double>? advanced, CancellationToken cancellation)
    {
        try
        {
            int deletion = history.DeletionCount;
            for (index = history.LemmaCount - 1; index >= 0 && !marks.Stopped; index--)
            {
                cancellation.ThrowIfCancellationRequested();
                advanced?.Invoke(1 - (index + 1.0) / history.LemmaCount);
                marks.Reach(thread, index);
                var lemma = history[index];
                while (deletion > lemma.DeletionsBefore)
                    Restore(history.Deletion(--deletion));
                kept.Pass(lemma);
                propagator.Detach(lemma.Clause);
                if (index >= FreshLemmas)
                    core.Add(history[index - FreshLemmas].Clause);
                if (Volatile.Read(ref marks.LastUse(history.NumberOf(index))) == 0 || !marks.Claim(index))
                    continue;
                hintPlaces?[index] = (thread, Antecedents.HintCount);
                if (FindObstacle(lemma) is not ProofClauses.None and var obstacle)
                    return new FailedLemma(index, obstacle);
            }
            return null;
        }
        finally
        {
            if (index >= 0)
                marks.Stop();
            marks.Reach(thread, -1);
        }
    }

    public void Dispose() => Antecedents.Dispose();

    private void Restore(uint clause)
    {
        propagator.Attach(clause);
        core.NoteActive(clause);
    }

    private uint FindObstacle(Lemma lemma)
    {
        TakeMarks();
        Antecedents.BeginLemma(history.NumberOf(index), kept.Root);
        uint obstacle = ProofClauses.None;
        if (lemma.Reason != ProofClauses.None)
        {
            kept.Clear();
            Antecedents.Explain(lemma.Reason, ProofClauses.None, ProofClauses.None);
        }
        else if (!IsDefinition(lemma) && !Checker.Follows(index, lemma.Clause, kept))
        {
            kept.Clear();
            obstacle = Checker.FindObstacle(lemma.Clause, lemma.Pivot);
        }
        Antecedents.EndLemma();
        return obstacle;
    }

    /// <summary>This needs neither propagation nor the other threads.</summary>
    private bool IsDefinition(Lemma lemma)
    {
        if (history.FirstLemmaWith(lemma.Pivot) is not int first || index - first > LongestDefinition)
            return false;
        candidates.Clear();
        for (int earlier = first; earlier < index; earlier++)
        {
            if (clauses.LiteralsOf(history[earlier].Clause).Contains(lemma.Pivot ^ 1))
                candidates.Add(history[earlier].Clause);
        }
        return Checker.IsBlocked(lemma.Clause, lemma.Pivot, candidates);
    }

    private void TakeMarks()
    {
        for (uint clause; (clause = marks.Marked(marksSeen)) != ProofClauses.None; marksSeen++)
            core.Add(clause);
    }

    private void CompleteCore()
    {
        marks.AwaitOthers(thread, index);
        // A thread that is ahead may have taken a place among the marks and not yet filled it, which hides later ones.
        SpinWait wait = default;
        for (int count = marks.MarkedCount; marksSeen < count; wait.SpinOnce(sleep1Threshold: -1))
            TakeMarks();
    }
}
