using ActorSat.Solver.Core;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Replaces an engine's irredundant and binary clauses by a <see cref="Revision"/>, whatever the engine had made of them. It keeps
/// its units, scores and phases, and of those whose variables remain, the learned clauses and the latest binary ones.
/// </summary>
internal sealed class Adoption(SolverState state, Revision revision)
{
    private readonly ClauseArena arena = state.Arena;
    private readonly VariableNames names = state.Names;
    private readonly int[] representatives = revision.Representatives;

    /// <summary>At level 0. It leaves the clauses detached, and without the binary ones until <see cref="Attach"/>.</summary>
    public IEnumerable<Step> Replace()
    {
        state.Watches.Release();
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
        yield return Step.Call(EachClause(binary: false, (literals, traits) => arena.Add(literals, traits, 0)));
        state.Reconstruction = revision.Removed.Snapshot();
        state.Counters.Revisions++;
    }

    public IEnumerable<Step> Attach()
    {
        var watches = state.Watches;
        yield return Step.Call(ExpectBinaries());
        yield return Step.Call(state.Attachment.AttachWith(
            EachClause(binary: true, (literals, _) => watches.AppendBinary(literals[0], literals[1]))));
        var recent = state.Clauses.Recent;
        for (int index = 0; index < recent.Count && !state.Root.Refuted; index++)
        {
            if (state.DraftOutside(recent[index], out bool unchanged) && unchanged
                && state.Draft.Literals is [int first, int second] && !state.Clauses.HasBinary(first, second))
            {
                watches.AddBinary(first, second);
            }
            if (state.Clock.Spend(4))
                yield return Step.Pause;
        }
    }

    private bool Remains(int name) => name < representatives.Length && representatives[name] == name;

    private bool IsReplaced(Clause clause)
    {
        if (!clause.IsRedundant)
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

    private IEnumerable<Step> ExpectBinaries()
    {
        for (var clauses = revision.Clauses.GetEnumerator(); clauses.MoveNext();)
        {
            if (clauses.Current is [int one, int other] && (names.Inside(one) | names.Inside(other)) >= 0)
                state.Watches.Expect(names.Inside(one), names.Inside(other));
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    /// <summary>Goes through the revision's binary clauses or its others, and stores those that keep two literals.</summary>
    private IEnumerable<Step> EachClause(bool binary, Action<ReadOnlySpan<int>, ClauseTraits> store)
    {
        for (var clauses = revision.Clauses.GetEnumerator(); !state.Root.Refuted && clauses.MoveNext();)
        {
            if (clauses.Current.Length == 2 == binary)
                Add(clauses.Current, store);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    private void Add(ReadOnlySpan<int> clause, Action<ReadOnlySpan<int>, ClauseTraits> store)
    {
        state.Clock.Ticks += clause.Length;
        if (!state.DraftOutside(clause, out bool unchanged))
            return;
        var literals = state.Draft.Literals;
        if (literals.Length < 2)
        {
            state.Root.AddUnitOrEmpty(literals);
            return;
        }
        if (!unchanged)
            state.Proof.Add(literals);
        store(literals, unchanged ? ClauseTraits.Pinned : ClauseTraits.None);
    }
}
