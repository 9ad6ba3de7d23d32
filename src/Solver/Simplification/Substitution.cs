using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Equivalent-literal substitution: of two equivalent literals the one with the higher variable leaves the formula.
/// Invented variables are the highest, so a shared variable's representative is always shared. The two binary clauses of
/// an equivalence stay in the proof for good; they justify every rewritten clause, imported ones included.
/// </summary>
internal sealed class Substitution(SolverState state, Occurrences occurrences) : IPerVariable
{
    private readonly ClauseArena arena = state.Arena;
    private readonly Assignment assignment = state.Assignment;
    private readonly NativeList<int> merged = new(state.Heap);
    private readonly NativeList<int> affected = new(state.Heap);

    // For each variable, the literal that replaces its positive literal, plus 1; 0 if there is none.
    private NativeArray<int> parents;

    /// <summary>The variables that were merged into others and still have their clauses.</summary>
    public NativeList<int> Merged => merged;

    public int Representative(int literal)
    {
        int root = literal;
        while (parents[Lit.Var(root)] != 0)
            root = Lit.SignedLike(parents[Lit.Var(root)] - 1, root);
        while (literal != root)
        {
            int next = Lit.SignedLike(parents[Lit.Var(literal)] - 1, literal);
            parents[Lit.Var(literal)] = Lit.SignedLike(root, literal) + 1;
            literal = next;
        }
        return root;
    }

    /// <summary>Records that two literals are equal. Each implication must follow by reverse unit propagation.</summary>
    public void Merge(int first, int second)
    {
        (first, second) = (Representative(first), Representative(second));
        var (kept, dropped) = (Math.Min(first, second), Math.Max(first, second));
        if (kept == dropped)
            return;
        if (kept == Lit.Not(dropped))
        {
            state.Root.Fix(kept);
            state.Root.Fix(dropped);
        }
        else if (assignment[kept] != 0 || assignment[dropped] != 0)
        {
            int sign = assignment[kept] < 0 || (assignment[kept] == 0 && assignment[dropped] < 0) ? 1 : 0;
            state.Root.Fix(kept ^ sign);
            state.Root.Fix(dropped ^ sign);
        }
        else
        {
            RecordImplication(dropped, kept);
            RecordImplication(Lit.Not(dropped), Lit.Not(kept));
            parents[Lit.Var(dropped)] = Lit.SignedLike(kept, dropped) + 1;
            merged.Add(Lit.Var(dropped));
            if (state.Variables.Has(Lit.Var(dropped), VariableTraits.Frozen))
                state.Variables.Set(Lit.Var(kept), VariableTraits.Frozen);
            state.Variables.Deactivate(Lit.Var(dropped));
            state.Counters.Substituted++;
        }
    }

    /// <summary>Rewrites the connected clauses of the merged variables, then propagates. Units must wait for this.</summary>
    public IEnumerable<Step> Apply()
    {
        while (merged.Count > 0)
        {
            int literal = Lit.Positive(merged.Pop());
            affected.Clear();
            occurrences.CopyTo(affected, literal);
            occurrences.CopyTo(affected, Lit.Not(literal));
            for (int i = 0; i < affected.Count; i++)
            {
                if (DraftRewritten(arena[affected[i]]))
                    occurrences.AddDraft();
                occurrences.Remove(affected[i]);
                if (state.Clock.SliceOver)
                    yield return Step.Pause;
            }
        }
        yield return Step.Call(occurrences.PropagateUnits());
    }

    /// <summary>Rewrites the redundant clauses, drops those with eliminated variables, and redirects outside names.</summary>
    public IEnumerable<Step> Finish()
    {
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (HasRemovedVariable(arena[reference]))
                state.Attachment.ReplaceBy(reference, DraftRewritten(arena[reference]));
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        yield return state.Names.Redirect(
            state.Clock, literal => IsRemoved(literal = Representative(literal)) ? VariableNames.Eliminated : literal);
    }

    public void Resize(int variables) => parents.Resize(state.Heap, variables);

    public void Renumber(NativeArray<int> map) => parents.Span.Clear();

    private void RecordImplication(int dropped, int kept)
    {
        ReadOnlySpan<int> clause = [dropped, Lit.Not(kept)];
        state.Proof.Add(clause);
        state.Exports.Offer(clause, SharedClause.FactGlue);
        state.SaveForModel(dropped, clause);
    }

    private bool IsRemoved(int literal) => !state.Variables.IsActive(Lit.Var(literal)) && assignment[literal] == 0;

    private bool HasRemovedVariable(Clause clause)
    {
        if (!clause.IsRedundant || clause.IsGarbage)
            return false;
        state.Clock.Ticks += clause.Size >> 2;
        foreach (int literal in clause)
        {
            if (IsRemoved(literal))
                return true;
        }
        return false;
    }

    /// <summary>False if the rewritten clause is not needed: it is true, or has an eliminated variable.</summary>
    private bool DraftRewritten(Clause clause)
    {
        bool eliminated = false;
        state.Draft.Begin();
        foreach (int literal in clause)
        {
            int representative = Representative(literal);
            eliminated |= IsRemoved(representative);
            state.Draft.Add(representative);
        }
        state.Clock.Ticks += clause.Size;
        return state.Draft.End() && !eliminated;
    }
}
