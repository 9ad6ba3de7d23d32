namespace ActorSat.Solver.Checking;

/// <summary>
/// Decides whether a lemma is RUP, or RAT on its pivot, and adds the clauses that show it to the core.
/// RAT looks only at core clauses. That is sound: flipping the pivot turns a model of the grown core into a model of
/// the old core and the lemma, and those are all that later steps rely on.
/// </summary>
internal sealed class LemmaChecker(ProofClauses clauses, ProofTrail trail, CoreFirstPropagator propagator, ProofCore core)
{
    private const int NoLiteral = 0;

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
        uint obstacle = NegationConflicts(lemma, except: NoLiteral) ? ProofClauses.None : FindFailingResolvent(pivot);
        propagator.Backtrack(root);
        return obstacle;
    }

    private uint FindFailingResolvent(int pivot)
    {
        RatCount++;
        int lemmaNegated = trail.Count;
        foreach (uint candidate in core.ClausesWith(pivot ^ 1))
        {
            if (!NegationConflicts(candidate, except: pivot ^ 1))
                return candidate;
            propagator.Backtrack(lemmaNegated);
        }
        return ProofClauses.None;
    }

    /// <summary>Assumes that the clause's literals are false and propagates. The caller backtracks.</summary>
    private bool NegationConflicts(uint clause, int except)
    {
        foreach (int literal in clauses.LiteralsOf(clause))
        {
            if (literal == except || trail.IsFalse(literal))
                continue;
            if (trail.IsTrue(literal))
            {
                if (trail.AssignmentOf(literal).Reason is not ProofClauses.None and var reason)
                    core.AddWithReasons(reason);
                return true;
            }
            trail.Assign(literal ^ 1, ProofClauses.None);
        }
        uint conflict = propagator.Propagate();
        if (conflict != ProofClauses.None)
            core.AddWithReasons(conflict);
        return conflict != ProofClauses.None;
    }
}
