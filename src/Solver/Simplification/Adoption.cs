using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Replaces an engine's irredundant clauses by a <see cref="Revision"/>, whatever the engine had made of them. It keeps its
/// units, scores and phases, and the learned clauses whose variables remain.
/// </summary>
internal sealed class Adoption(SolverState state, Revision revision)
{
    private readonly ClauseArena arena = state.Arena;
    private readonly VariableNames names = state.Names;
    private readonly int[] representatives = revision.Representatives;
    private Formula.Enumerator clauses = revision.Clauses.GetEnumerator();

    /// <summary>The clauses must be detached, at level 0, and stay so.</summary>
    public IEnumerable<Step> Run()
    {
        for (int variable = 0; variable < state.Variables.Count; variable++)
        {
            if (state.Variables.IsActive(variable) && !Remains(names.Outside(Lit.Positive(variable))))
                state.Variables.Deactivate(variable);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (IsReplaced(arena[reference]))
                state.Clauses.Delete(reference);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        yield return Step.Call(state.Attachment.FreeGarbage());
        yield return Step.Call(Rename());
        while (AddNext())
        {
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        state.Reconstruction = revision.Removed.Snapshot();
        state.Counters.Revisions++;
    }

    private bool Remains(int name) => name < representatives.Length && representatives[name] == name;

    private bool IsReplaced(Clause clause)
    {
        if (!clause.IsRedundant && clause.Size > 2)
            return true;
        state.Clock.Ticks += clause.Size >> 2;
        foreach (int literal in clause)
        {
            if (!state.Variables.IsActive(Lit.Var(literal)) && state.Assignment[literal] == 0)
                return true;
        }
        return false;
    }

    /// <summary>Brings back the revision's variables that had left this engine, and then points the others to them.</summary>
    private IEnumerable<Step> Rename()
    {
        int variables = state.Variables.Count;
        for (int name = 1; name < representatives.Length; name++)
        {
            bool present = names.Inside(name) is >= 0 and int literal && names.Outside(literal) == name;
            if (Remains(name) && !present && state.RootValueOf(name) == 0)
            {
                names.GiveNextVariable(name);
                variables++;
            }
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        state.Resize(variables);
        for (int name = 1; name < names.InsideTable.Length; name++)
        {
            int representative = name < representatives.Length ? representatives[name] : 0;
            if (state.RootValueOf(name) == 0)
                names.Redirect(name, representative == 0 ? VariableNames.Eliminated : names.Inside(representative));
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    private bool AddNext()
    {
        if (state.Root.Refuted || !clauses.MoveNext())
            return false;
        state.Clock.Ticks += 1 + clauses.Current.Length;
        if (!state.DraftOutside(clauses.Current, out bool unchanged))
            return true;
        var literals = state.Draft.Literals;
        if (literals.Length < 2)
        {
            state.Root.AddUnitOrEmpty(literals);
            return true;
        }
        if (!unchanged)
            state.Proof.Add(literals);
        arena.Add(literals, unchanged ? ClauseTraits.Pinned : ClauseTraits.None, 0);
        return true;
    }
}
