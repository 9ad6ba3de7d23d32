using System.Runtime.CompilerServices;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Core;

/// <summary>
/// Fills an empty engine with a formula. A shared formula's clauses are pinned: their place in the proof is not ours.
/// </summary>
internal sealed class FormulaLoader(SolverState state, Formula formula, bool shared)
{
    private const int LongestPlain = 6;

    private Formula.Enumerator clauses = formula.GetEnumerator();

    public IEnumerable<Step> Load()
    {
        state.Resize(formula.VariableCount);
        state.Names.ShareAll();
        state.Clauses.BinariesPinned = shared;
        state.Arena.Reserve(formula.LiteralCount + Clause.HeaderWords * formula.ClauseCount);
        while (LoadSome())
        {
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        yield return Step.Call(state.Attachment.AttachWith(AppendBinaries()));
    }

    private IEnumerable<Step> AppendBinaries()
    {
        for (clauses = formula.GetEnumerator(); AppendSome();)
        {
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
    }

    private bool AppendSome()
    {
        var watches = state.Watches;
        for (int batch = 0; batch < 1024; batch++)
        {
            if (!clauses.MoveNext())
                return false;
            state.Clock.Ticks++;
            if (clauses.Current is [int first, int second] && Math.Abs(first) != Math.Abs(second))
                watches.AppendBinary(Lit.FromSigned(first), Lit.FromSigned(second));
        }
        return true;
    }

    private bool LoadSome()
    {
        Span<int> plain = stackalloc int[LongestPlain];
        var traits = shared ? ClauseTraits.Pinned : ClauseTraits.None;
        var arena = state.Arena;
        for (int batch = 0; batch < 1024; batch++)
        {
            if (!clauses.MoveNext())
                return false;
            var clause = clauses.Current;
            state.Clock.Ticks += 1 + (clause.Length >> 1);
            if (!TranslatePlain(clause, plain))
                Add(clause);
            else if (clause.Length == 2)
                state.Watches.Expect(plain[0], plain[1]);
            else
                arena.Add(plain[..clause.Length], traits, 0);
        }
        return true;
    }

    /// <summary>Most clauses are short and repeat no variable, and need no table to be looked at. False for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TranslatePlain(ReadOnlySpan<int> clause, Span<int> literals)
    {
        if (clause.Length is < 2 or > LongestPlain)
            return false;
        for (int i = 0; i < clause.Length; i++)
        {
            int literal = literals[i] = Lit.FromSigned(clause[i]);
            for (int earlier = 0; earlier < i; earlier++)
            {
                if ((literals[earlier] ^ literal) < 2)
                    return false;
            }
        }
        return true;
    }

    private void Add(ReadOnlySpan<int> clause)
    {
        var draft = state.Draft;
        state.Clock.Ticks += clause.Length;
        draft.Begin();
        foreach (int literal in clause)
            draft.Add(Lit.FromSigned(literal));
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
