using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Core;

/// <summary>Fills an empty engine with a formula. A shared formula's clauses are pinned: their place in the proof is not ours.</summary>
internal sealed class FormulaLoader(SolverState state, Formula formula, bool shared)
{
    private Formula.Enumerator clauses = formula.GetEnumerator();

    public IEnumerable<Step> Load()
    {
        state.Resize(formula.VariableCount);
        state.Names.ShareAll();
        state.Clauses.BinariesPinned = shared;
        while (LoadSome())
        {
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        yield return Step.Call(state.Attachment.Attach());
    }

    private bool LoadSome()
    {
        for (int batch = 0; batch < 1024; batch++)
        {
            if (!clauses.MoveNext())
                return false;
            Add(clauses.Current);
        }
        return true;
    }

    private void Add(ReadOnlySpan<int> clause)
    {
        var draft = state.Draft;
        state.Clock.Ticks += 1 + clause.Length;
        draft.Begin();
        foreach (int literal in clause)
            draft.Add(Lit.Of(Math.Abs(literal) - 1, literal < 0));
        if (!draft.End())
            return;

        var literals = draft.Literals;
        if (literals.Length < 2)
        {
            state.Root.AddUnitOrEmpty(literals);
            return;
        }
        bool changed = literals.Length < clause.Length;
        if (changed)
            state.Proof.Add(literals);
        state.Arena.Add(literals, shared && !changed ? ClauseTraits.Pinned : ClauseTraits.None, 0);
    }
}
