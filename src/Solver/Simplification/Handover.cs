using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Copies the irredundant clauses out as the formula for all workers, and turns the engine into one of those workers:
/// its variables take the new formula's numbers, and its copies of the clauses are pinned in the proof.
/// </summary>
internal sealed class Handover(SolverState state)
{
    private readonly ClauseArena arena = state.Arena;
    private readonly FormulaBuilder builder = new();
    private int[] scratch = new int[16];

    /// <summary>The clauses must be attached and fully propagated at level 0.</summary>
    public IEnumerable<Step> Run(Action<SimplifiedFormula, int[]> reduced)
    {
        if (state.Root.Refuted)
            yield break;
        yield return Step.Call(state.Attachment.Detach());
        yield return Step.Call(state.Attachment.RemoveFixed());
        yield return Step.Call(new Compaction(state).Run());
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (state.Clock.Spend(CopyOut(arena[reference])))
                yield return Step.Pause;
        }

        var names = state.Names;
        int[] origins = new int[state.Variables.Count + 1];
        yield return state.Clock.Pass(state.Variables.Count, (from, to) =>
        {
            for (int variable = from; variable < to; variable++)
                origins[variable + 1] = names.Outside(Lit.Positive(variable));
        });
        yield return Step.Call(state.Circuit.ShareAll());
        var map = new ModelMap(names.SharedCount, names.InsideTable.ToArray(), state.Reconstruction);
        reduced(new SimplifiedFormula(builder.Build(state.Variables.Count), origins, map), state.Proof.Take());
        names.ShareAll();
        state.Reconstruction = new Reconstruction();
        state.Clauses.BinariesPinned = true;
        yield return Step.Call(state.Attachment.Attach());
    }

    private int CopyOut(Clause clause)
    {
        if (clause.IsGarbage || (clause.IsRedundant && clause.Size > 2))
            return 1;
        clause.Traits |= ClauseTraits.Pinned;
        if (scratch.Length < clause.Size)
            scratch = new int[2 * clause.Size];
        for (int i = 0; i < clause.Size; i++)
            scratch[i] = Lit.ToSigned(clause[i]);
        builder.Add(scratch.AsSpan(0, clause.Size));
        return 1 + (clause.Size >> 1);
    }
}
