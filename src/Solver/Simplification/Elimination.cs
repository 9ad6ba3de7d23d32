using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Bounded variable elimination (Eén and Biere): a variable's clauses are replaced by their resolvents if these are not
/// more than <see cref="Bound"/> more. If some of the clauses define the variable as a gate, only resolvents of a gate
/// clause with another clause are needed. The bound grows each time that no variable is left to try.
/// The limits on size, occurrences and rounds are Kissat's.
/// </summary>
internal sealed class Elimination(SolverState state, Occurrences occurrences, Subsumption subsumption)
{
    private const int LongestClause = 100;
    private const int MostOccurrences = 2000;
    private const int Rounds = 2;

    private readonly ClauseArena arena = state.Arena;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.EliminateEffort);
    private readonly GateFinder gates = new(state, occurrences);
    private readonly NativeList<int> positive = new(state.Heap);
    private readonly NativeList<int> negative = new(state.Heap);

    // The clauses to resolve, two by two; and then the resolvents.
    private readonly NativeList<int> pairs = new(state.Heap);
    private readonly NativeList<int> resolvents = new(state.Heap);

    public int Bound { get; private set; }

    public IEnumerable<Step> Run()
    {
        long ticks = budget.Draw() + 20 * occurrences.LiteralCount;
        bool complete = false;
        for (int round = 0; round < Rounds && !complete && ticks > 0; round++)
        {
            if (state.Options.Uses(Techniques.Subsume))
                yield return Step.Call(subsumption.Run(), Activity.Subsume);
            long start = clock.Ticks, before = state.Counters.Eliminated;
            yield return Step.Call(TryCandidates(start + ticks));
            ticks -= clock.Ticks - start;
            complete = ticks > 0 && state.Counters.Eliminated - before <= state.Variables.ActiveCount / 1000;
        }
        if (complete && Bound < state.Options.EliminateBound)
        {
            Bound = Math.Clamp(2 * Bound, 1, state.Options.EliminateBound);
            state.Variables.SetOnAll(VariableTraits.ToEliminate);
        }
    }

    private IEnumerable<Step> TryCandidates(long deadline)
    {
        using var schedule = new ScoreHeap(state.Heap);
        schedule.Resize(state.Variables.Count);
        for (int variable = 0; variable < state.Variables.Count; variable++)
        {
            if (state.Variables.Has(variable, VariableTraits.ToEliminate))
                Schedule(schedule, variable);
            if (clock.Glance(variable))
                yield return Step.Pause;
        }
        while (schedule.Count > 0 && clock.Ticks < deadline && !state.Root.Refuted)
        {
            int variable = schedule.Pop();
            state.Variables.Unset(variable, VariableTraits.ToEliminate);
            if (!state.Variables.Has(variable, VariableTraits.Inactive | VariableTraits.Frozen) && FindPairs(variable))
                Eliminate(variable, schedule);
            if (occurrences.HasUnits)
                yield return Step.Call(occurrences.PropagateUnits());
            if (occurrences.Bloated)
                yield return Step.Call(occurrences.Reconnect());
            if (clock.Spend(4))
                yield return Step.Pause;
        }
    }

    /// <summary>Variables with few possible resolvents go first.</summary>
    private void Schedule(ScoreHeap schedule, int variable)
    {
        if (!state.Variables.IsActive(variable))
            return;
        double positives = occurrences.Count(Lit.Positive(variable)), negatives = occurrences.Count(Lit.Of(variable, true));
        schedule.Set(variable, positives + negatives - positives * negatives - 1e-10 * variable);
        schedule.Insert(variable);
        clock.Ticks++;
    }

    /// <summary>Lists the pairs of clauses whose resolvents are needed. False if they are too many or too long.</summary>
    private bool FindPairs(int variable)
    {
        int pivot = Lit.Positive(variable);
        if (occurrences.Count(pivot) + occurrences.Count(Lit.Not(pivot)) > MostOccurrences)
            return false;
        if (!ListClauses(positive, pivot) || !ListClauses(negative, Lit.Not(pivot)))
            return false;

        var definition = state.Options.Uses(Techniques.Gates) ? gates.FindDefinition(variable) : [];
        foreach (int reference in definition)
            arena[reference].Traits |= ClauseTraits.Gate;
        pairs.Clear();
        bool bounded = true;
        for (int i = 0; i < positive.Count && bounded; i++)
            bounded = PairWithNegatives(positive[i], !definition.IsEmpty);
        foreach (int reference in definition)
            arena[reference].Traits &= ~ClauseTraits.Gate;
        return bounded;
    }

    private bool ListClauses(NativeList<int> clauses, int literal)
    {
        clauses.Clear();
        occurrences.CopyTo(clauses, literal);
        clock.Ticks += clauses.Count;
        foreach (int reference in clauses)
        {
            if (arena[reference].Size > LongestClause)
                return false;
        }
        return true;
    }

    private bool PairWithNegatives(int reference, bool hasGate)
    {
        var clause = arena[reference];
        var marks = state.Marks;
        int limit = 2 * (positive.Count + negative.Count + Bound);
        bool bounded = true;
        marks.Mark(clause.Literals);
        foreach (int partner in negative)
        {
            var other = arena[partner];
            if (hasGate && other.Has(ClauseTraits.Gate) == clause.Has(ClauseTraits.Gate))
                continue;
            int clashes = 0, shared = 0;
            foreach (int literal in other)
            {
                clashes += marks[Lit.Not(literal)] ? 1 : 0;
                shared += marks[literal] ? 1 : 0;
            }
            clock.Ticks += 1 + (other.Size >> 3);
            if (clashes > 1)
                continue;
            pairs.Add(reference);
            pairs.Add(partner);
            bounded = pairs.Count <= limit && clause.Size + other.Size - 2 - shared <= LongestClause;
            if (!bounded)
                break;
        }
        marks.Unmark(clause.Literals);
        return bounded;
    }

    private void Eliminate(int variable, ScoreHeap schedule)
    {
        resolvents.Clear();
        for (int i = 0; i < pairs.Count; i += 2)
            AddResolvent(variable, pairs[i], pairs[i + 1]);

        SaveClauses(variable);
        state.Variables.Deactivate(variable);
        state.Counters.Eliminated++;

        positive.AddRange(negative.Span);
        foreach (int reference in positive)
            occurrences.Remove(reference);
        if (state.Options.Uses(Techniques.Subsume))
        {
            foreach (int reference in resolvents)
                subsumption.Try(reference);
        }
        foreach (int reference in positive)
        {
            foreach (int literal in arena[reference])
                Schedule(schedule, Lit.Var(literal));
        }
    }

    /// <summary>
    /// For a model, the variable gets the value that suits its commoner side, unless a clause of the other is then
    /// false.
    /// </summary>
    private void SaveClauses(int variable)
    {
        var (rarer, commoner) = positive.Count <= negative.Count ? (positive, negative) : (negative, positive);
        int witness = Lit.Of(variable, rarer == negative);
        foreach (int reference in rarer)
            state.SaveForModel(witness, arena[reference].Literals);
        if (!state.Incremental)
        {
            state.SaveForModel(Lit.Not(witness), Lit.Not(witness));
            return;
        }
        foreach (int reference in commoner)
            state.SaveForModel(Lit.Not(witness), arena[reference].Literals);
    }

    private void AddResolvent(int variable, int first, int second)
    {
        state.Draft.Begin();
        foreach (int reference in (ReadOnlySpan<int>)[first, second])
        {
            foreach (int literal in arena[reference])
            {
                if (Lit.Var(literal) != variable)
                    state.Draft.Add(literal);
            }
        }
        if (state.Draft.End() && occurrences.AddDraft() is >= 0 and int resolvent)
            resolvents.Add(resolvent);
    }
}
