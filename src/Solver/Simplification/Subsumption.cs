using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Backward subsumption and strengthening (Eén and Biere). A clause that contains another is removed; one that contains
/// another but for one negated literal loses that literal, since their resolvent subsumes it.
/// The limit on a clause's size is Kissat's (subsumeclslim).
/// </summary>
internal sealed class Subsumption(SolverState state, Occurrences occurrences)
{
    private const int LongestClause = 1000;
    private const int MostOccurrences = 2000;

    private readonly ClauseArena arena = state.Arena;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.EliminateEffort);
    private readonly NativeList<Victim> victims = new(state.Heap);

    /// <summary>Tries every clause that could subsume, or be, a new one: all its variables are then in new clauses.</summary>
    public IEnumerable<Step> Run()
    {
        long deadline = clock.Ticks + budget.Draw() + 10 * occurrences.LiteralCount;
        for (int reference = 0; reference < arena.End && !state.Root.Refuted; reference = arena.Next(reference))
        {
            if (clock.Ticks > deadline)
                break;
            if (IsCandidate(arena[reference]))
                Try(reference);
            if (occurrences.HasUnits)
                yield return Step.Call(occurrences.PropagateUnits());
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        state.Variables.UnsetOnAll(VariableTraits.ToSubsume);
    }

    /// <summary>Removes and strengthens what one clause can. Units are left for the caller to propagate.</summary>
    public void Try(int reference)
    {
        var clause = arena[reference];
        if (clause.IsGarbage || clause.Size > LongestClause)
            return;
        int rarest = Lit.None, fewest = MostOccurrences;
        foreach (int literal in clause)
        {
            int count = occurrences.Count(literal) + occurrences.Count(Lit.Not(literal));
            if (count < fewest)
                (rarest, fewest) = (literal, count);
        }
        clock.Ticks += clause.Size + (fewest >> 2);
        if (rarest == Lit.None)
            return;

        state.Marks.Mark(clause.Literals);
        int signature = Occurrence.SignatureOf(clause.Literals);
        FindVictims(reference, signature, rarest);
        FindVictims(reference, signature, Lit.Not(rarest));
        state.Marks.Unmark(clause.Literals);
        while (victims.Count > 0)
            Shorten(victims.Pop());
    }

    private bool IsCandidate(Clause clause)
    {
        if (clause.IsRedundant)
            return false;
        foreach (int literal in clause)
        {
            if (!state.Variables.Has(Lit.Var(literal), VariableTraits.ToSubsume))
                return false;
        }
        return true;
    }

    private void FindVictims(int reference, int signature, int literal)
    {
        int size = arena[reference].Size;
        var marks = state.Marks;
        foreach (var occurrence in occurrences.Of(literal))
        {
            if ((signature & ~occurrence.Signature(literal)) != 0 || occurrence.Reference == reference)
                continue;
            var other = arena[occurrence.Reference];
            clock.Ticks++;
            if (other.Size < size || other.Size > LongestClause)
                continue;
            int same = 0, negated = Lit.None;
            foreach (int each in other)
            {
                same += marks[each] ? 1 : 0;
                if (marks[Lit.Not(each)])
                    negated = each;
            }
            clock.Ticks += other.Size >> 2;
            if (same == size || (same == size - 1 && negated != Lit.None))
                victims.Add(new Victim(occurrence.Reference, negated));
        }
    }

    private void Shorten(Victim victim)
    {
        if (victim.Literal == Lit.None)
        {
            state.Counters.Subsumed++;
        }
        else
        {
            state.Counters.Strengthened++;
            state.Draft.Begin();
            foreach (int literal in arena[victim.Reference])
            {
                if (literal != victim.Literal)
                    state.Draft.Add(literal);
            }
            if (state.Draft.End())
                occurrences.AddDraft();
        }
        occurrences.Remove(victim.Reference);
    }

    /// <summary>A clause that loses a literal, or goes altogether if that is <see cref="Lit.None"/>.</summary>
    private readonly record struct Victim(int Reference, int Literal);
}
