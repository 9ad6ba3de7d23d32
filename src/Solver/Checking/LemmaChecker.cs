namespace ActorSat.Solver.Checking;

/// <summary>
/// Decides whether a lemma is RUP, or RAT on its pivot. RAT looks only at clauses that later lemmas need. That is sound:
/// flipping the pivot turns a model of the grown core into a model of the old core and the lemma.
/// Without <paramref name="antecedents"/>, all clauses must be in the core.
/// </summary>
internal sealed class LemmaChecker(
    ProofClauses clauses, ProofTrail trail, CoreFirstPropagator propagator, ProofCore core, Antecedents? antecedents)
{
    private const uint None = ProofClauses.None;
    private const int NoLiteral = 0;

    /// <summary>Called before a RAT check, for which the core must have all that later lemmas need.</summary>
    public Action? CompleteCore { get; init; }

    public long CheckedCount { get; private set; }

    public long RatCount { get; private set; }

    /// <summary>
    /// Checks an inactive lemma against the active clauses, which must be propagated without conflict.
    /// Returns <see cref="ProofClauses.None"/> if it holds, or else a clause whose resolvent with it is not RUP.
    /// </summary>
    public uint FindObstacle(uint lemma, int pivot)
    {
        CheckedCount++;
        int root = trail.Count;
        uint obstacle = None, conflict = RefuteNegation(lemma, except: NoLiteral);
        if (conflict == None)
            obstacle = FindFailingResolvent(lemma, pivot);
        else
            antecedents?.Explain(conflict, lemma, None);
        propagator.Backtrack(root);
        return obstacle;
    }

    /// <summary>The same for RUP alone, on top of the assumptions that earlier checks have left.</summary>
    public bool Follows(int index, uint lemma, KeptAssumptions kept)
    {
        uint conflict = RefuteNegation(lemma, except: NoLiteral, known: kept.Assume(index));
        if (conflict != None)
        {
            CheckedCount++;
            antecedents?.Explain(conflict, lemma, None);
        }
        kept.EndCheck();
        return conflict != None;
    }

    /// <summary>Accepts a lemma, such as a part of a definition, whose resolvents with all candidates are tautologies.</summary>
    public bool IsBlocked(uint lemma, int pivot, List<uint> candidates)
    {
        foreach (uint candidate in candidates)
        {
            if (!Clashes(lemma, candidate, except: pivot ^ 1))
                return false;
        }
        (CheckedCount, RatCount) = (CheckedCount + 1, RatCount + 1);
        foreach (uint candidate in candidates)
            antecedents?.BeginResolvent(candidate);
        return true;
    }

    private uint FindFailingResolvent(uint lemma, int pivot)
    {
        RatCount++;
        CompleteCore?.Invoke();
        int lemmaNegated = trail.Count;
        foreach (uint candidate in core.ClausesWith(pivot ^ 1))
        {
            if (antecedents?.IsNeededLater(candidate) == false)
                continue;
            antecedents?.BeginResolvent(candidate);
            if (Clashes(lemma, candidate, except: pivot ^ 1))
                continue;
            uint conflict = RefuteNegation(candidate, except: pivot ^ 1);
            if (conflict == None)
                return candidate;
            antecedents?.Explain(conflict, lemma, candidate);
            propagator.Backtrack(lemmaNegated);
        }
        return None;
    }

    private bool Clashes(uint lemma, uint candidate, int except)
    {
        foreach (int literal in clauses.LiteralsOf(candidate))
        {
            if (literal != except && clauses.LiteralsOf(lemma).Contains(literal ^ 1))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Assumes that the clause's literals are false and propagates. Returns a false clause, the reason of the clause's
    /// earliest true literal, or none. A <paramref name="known"/> false clause saves propagating. The caller backtracks.
    /// </summary>
    private uint RefuteNegation(uint clause, int except, uint known = None)
    {
        int earliest = int.MaxValue;
        foreach (int literal in clauses.LiteralsOf(clause))
        {
            if (literal == except || trail.IsFalse(literal))
                continue;
            if (trail.IsTrue(literal))
                earliest = Math.Min(earliest, trail.AssignmentOf(literal).Position);
            else
                trail.Assign(literal ^ 1, None);
        }
        return earliest < int.MaxValue ? trail.AssignmentOf(trail[earliest]).Reason
            : known != None ? known : propagator.Propagate();
    }
}
