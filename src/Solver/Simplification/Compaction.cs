using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Renumbers the active variables without gaps, so that the tables of a much simplified formula fit the cache again.
/// As in Kissat, it waits until a tenth of them are gone (compactlim).
/// </summary>
internal sealed class Compaction(SolverState state)
{
    private readonly ClauseArena arena = state.Arena;
    private NativeArray<int> map;

    public bool Worthwhile => 10L * state.Variables.ActiveCount < 9L * state.Variables.Count;

    /// <summary>The clauses must be detached, and free of inactive variables.</summary>
    public IEnumerable<Step> Run()
    {
        map.ResizeUninitialized(state.Heap, state.Variables.Count);
        int kept = 0;
        yield return state.Clock.Pass(map.Length, (from, to) =>
        {
            for (int variable = from; variable < to; variable++)
                map[variable] = state.Variables.IsActive(variable) ? kept++ : -1;
        });
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (state.Clock.Spend(Renumber(arena[reference])))
                yield return Step.Pause;
        }

        yield return state.Names.Redirect(state.Clock, literal => state.Assignment[literal] switch
        {
            > 0 => VariableNames.True,
            < 0 => VariableNames.False,
            _ => Renumbered(literal),
        });
        yield return Step.Call(state.Renumber(map, kept));
        map.Free(state.Heap);
        state.Counters.Compactions++;
    }

    private int Renumbered(int literal)
    {
        Invariant.Holds(map[Lit.Var(literal)] >= 0);
        return Lit.SignedLike(Lit.Positive(map[Lit.Var(literal)]), literal);
    }

    private int Renumber(Clause clause)
    {
        if (clause.IsGarbage)
        {
            // Its literals are about to lose their meaning, so its deletion is logged now and not again.
            state.Clauses.LogDeletion(clause);
            clause.Traits |= ClauseTraits.Pinned;
            return 1;
        }
        foreach (ref int literal in clause)
            literal = Renumbered(literal);
        return 1 + (clause.Size >> 1);
    }
}
