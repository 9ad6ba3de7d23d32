using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Bounded variable addition (Manthey, Heule and Biere). If the clauses (f ∨ R) are present for each of some factors f
/// and each of some rests R, they are replaced by (x ∨ f) and (¬x ∨ R) with a new variable x: elimination in reverse.
/// In the proof both kinds are RAT on x, which no other worker's clause mentions.
/// The limit on a clause's size is Kissat's (factorsize).
/// </summary>
internal sealed class VariableAddition(SolverState state, Occurrences occurrences)
{
    private const int LongestClause = 5;
    private const int TicksEarnedByAClause = 1000;
    private const int MostTicksForOneLiteral = 2_000_000;

    private readonly ClauseArena arena = state.Arena;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.FactorEffort);
    private readonly NativeList<Row> rows = new(state.Heap);
    private readonly NativeList<Match> matches = new(state.Heap);
    private readonly NativeList<Match> chosen = new(state.Heap);
    private readonly NativeList<int> factors = new(state.Heap);
    private readonly NativeList<int> tallies = new(state.Heap);
    private bool first = true;

    /// <param name="leastGain">More clauses than this must be saved, or elimination would undo the work.</param>
    public IEnumerable<Step> Run(int leastGain)
    {
        // Work that saves clauses earns more time, up to a limit.
        long ticks = budget.Draw(), firstTicks = 8L * state.Options.LeastEffort * state.Options.FactorEffort / 1000;
        long deadline = clock.Ticks + (first ? firstTicks : ticks / 2), latest = deadline + (first ? 100 * ticks : ticks);
        first = false;
        using var schedule = new ScoreHeap(state.Heap);
        MakeRoom(schedule);
        long start = clock.Ticks;
        yield return clock.Pass(2 * state.Variables.Count, (from, to) =>
        {
            for (int literal = from; literal < to; literal++)
            {
                if (state.Variables.Has(Lit.Var(literal), VariableTraits.ToFactor))
                    Schedule(schedule, literal);
            }
        });
        (deadline, latest) = (deadline + clock.Ticks - start, latest + clock.Ticks - start);
        while (schedule.Count > 0 && clock.Ticks < Math.Min(deadline, latest) && state.Variables.Count < Formula.MaxVariable)
        {
            int literal = schedule.Pop();
            state.Variables.Unset(Lit.Var(literal), VariableTraits.ToFactor);
            FindMatches(literal);
            if (ChooseFactors(literal) is var gain && gain > leastGain)
            {
                Factor(schedule);
                deadline += TicksEarnedByAClause * gain;
            }
            if (clock.Spend(4))
                yield return Step.Pause;
        }
        tallies.Dispose();
        matches.Dispose();
    }

    private void MakeRoom(ScoreHeap schedule)
    {
        schedule.Resize(2 * state.Variables.Count);
        tallies.Append(2 * state.Variables.Count - tallies.Count).Clear();
    }

    private void Schedule(ScoreHeap schedule, int literal)
    {
        if (occurrences.Count(literal) < 3 || !state.Variables.IsActive(Lit.Var(literal)))
            return;
        schedule.Set(literal, occurrences.Count(literal) - 1e-10 * literal);
        schedule.Insert(literal);
    }

    /// <summary>
    /// Makes a row of each short clause of the literal, and finds the clauses that differ from it in that literal
    /// alone.
    /// </summary>
    private void FindMatches(int literal)
    {
        rows.Clear();
        matches.Clear();
        long deadline = clock.Ticks + MostTicksForOneLiteral;
        foreach (var occurrence in occurrences.Of(literal))
        {
            var clause = arena[occurrence.Reference];
            if (++clock.Ticks > deadline)
                break;
            if (clause.Size > LongestClause)
                continue;
            int before = matches.Count;
            state.Marks.Mark(clause.Literals);
            MatchRow(clause, literal);
            state.Marks.Unmark(clause.Literals);
            foreach (var match in matches.Span[before..])
                tallies[match.Factor] = 0;
            rows.Add(new Row { Reference = occurrence.Reference, Factors = 1 });
        }
    }

    private void MatchRow(Clause clause, int literal)
    {
        int rarest = Lit.None, signature = 0;
        foreach (int each in clause)
        {
            if (each == literal)
                continue;
            signature |= Occurrence.SignatureOf(each);
            if (rarest == Lit.None || occurrences.Count(each) < occurrences.Count(rarest))
                rarest = each;
        }
        if (occurrences.Count(rarest) > MostTicksForOneLiteral / 16)
            return;
        clock.Ticks += occurrences.Count(rarest) >> 1;
        foreach (var occurrence in occurrences.Of(rarest))
        {
            if (occurrence.IsBinary != (clause.Size == 2) || (signature & ~occurrence.Signature(rarest)) != 0)
                continue;
            int factor = occurrence.IsBinary
                ? occurrence.OtherLiteral
                : SoleDifference(arena[occurrence.Reference], clause.Size, literal);
            // The tally keeps a repeated clause from matching twice.
            if (factor != Lit.None && Lit.Var(factor) != Lit.Var(literal) && tallies[factor]++ == 0)
                matches.Add(new Match(rows.Count, factor, occurrence.Reference));
        }
    }

    /// <summary>The one unmarked literal of a clause that has the given size and lacks the given literal.</summary>
    private int SoleDifference(Clause other, int size, int literal)
    {
        clock.Ticks++;
        if (other.Size != size)
            return Lit.None;
        int difference = Lit.None;
        foreach (int each in other)
        {
            if (each == literal || (!state.Marks[each] && difference != Lit.None))
                return Lit.None;
            if (!state.Marks[each])
                difference = each;
        }
        return difference;
    }

    /// <summary>
    /// Adds, again and again, the factor that most rows match, and keeps the best start of that list. Returns its gain.
    /// </summary>
    private long ChooseFactors(int literal)
    {
        factors.Clear();
        chosen.Clear();
        factors.Add(literal);
        long bestGain = 0, deadline = clock.Ticks + MostTicksForOneLiteral;
        int bestCount = 1;
        while (clock.Ticks < deadline && CommonestFactor(literal, out int factor) is > 1 and int rowCount)
        {
            factors.Add(factor);
            KeepRowsOf(factor);
            long gain = (long)factors.Count * rowCount - factors.Count - rowCount;
            if (gain > bestGain)
                (bestGain, bestCount) = (gain, factors.Count);
        }
        while (factors.Count > bestCount)
        {
            int unused = factors.Pop();
            while (chosen.Count > 0 && chosen.Last.Factor == unused)
                chosen.Pop();
        }
        return bestGain;
    }

    /// <summary>Ties go to the nearest variable, which keeps the groups that an encoder numbered together.</summary>
    private int CommonestFactor(int literal, out int best)
    {
        int most = 0;
        best = Lit.None;
        foreach (var match in matches)
        {
            int tally = ++tallies[match.Factor];
            if (tally > most || (tally == most && Math.Abs(match.Factor - literal) < Math.Abs(best - literal)))
                (most, best) = (tally, match.Factor);
        }
        foreach (var match in matches)
            tallies[match.Factor] = 0;
        clock.Ticks += matches.Count >> 1;
        return most;
    }

    private void KeepRowsOf(int factor)
    {
        foreach (var match in matches)
        {
            if (match.Factor != factor)
                continue;
            rows[match.Row].Factors = factors.Count;
            chosen.Add(match);
        }
        int kept = 0;
        foreach (var match in matches)
        {
            matches[kept] = match;
            kept += match.Factor != factor && rows[match.Row].Factors == factors.Count ? 1 : 0;
        }
        matches.Truncate(kept);
    }

    private void Factor(ScoreHeap schedule)
    {
        int fresh = Lit.Positive(state.Variables.Count);
        state.Resize(state.Variables.Count + 1);
        MakeRoom(schedule);
        state.Counters.Invented++;

        foreach (int factor in factors)
        {
            state.Draft.Build([fresh, factor]);
            occurrences.AddDraft();
        }
        foreach (var row in rows)
        {
            if (row.Factors >= factors.Count)
                ReplaceRow(row.Reference, fresh);
        }
        foreach (var match in chosen)
        {
            if (rows[match.Row].Factors >= factors.Count)
                occurrences.Remove(match.Reference);
        }

        factors.AddRange([fresh, Lit.Not(fresh)]);
        foreach (int literal in factors)
            Schedule(schedule, literal);
    }

    private void ReplaceRow(int reference, int fresh)
    {
        state.Draft.Begin();
        state.Draft.Add(Lit.Not(fresh));
        foreach (int literal in arena[reference])
        {
            if (literal != factors[0])
                state.Draft.Add(literal);
        }
        state.Draft.End();
        occurrences.AddDraft();
        occurrences.Remove(reference);
    }

    /// <summary>A clause of the first factor, and with how many factors from the start of the list its rest occurs.</summary>
    private struct Row
    {
        public int Reference;
        public int Factors;
    }

    private readonly record struct Match(int Row, int Factor, int Reference);
}
