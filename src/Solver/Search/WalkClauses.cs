using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>A copy of the irredundant clauses for local search, which knows those that the phases make false.</summary>
internal sealed class WalkClauses(SolverState state, NativeArray<sbyte> phases) : IDisposable
{
    private readonly Assignment assignment = state.Assignment;
    private readonly Clock clock = state.Clock;

    // Clause c is literals[clauseStarts[c]..clauseStarts[c + 1]]; the occurrences of a literal are laid out likewise.
    private readonly NativeList<int> literals = new(state.Heap);
    private readonly NativeList<int> clauseStarts = NativeList<int>.Filled(state.Heap, 1);
    private readonly NativeList<int> occurrences = new(state.Heap);
    private readonly NativeList<int> occurrenceStarts = NativeList<int>.Filled(state.Heap, 2 * state.Variables.Count + 2);
    private readonly NativeList<int> falsePositions = new(state.Heap);

    public int Count => clauseStarts.Count - 1;

    public int LiteralCount => literals.Count;

    /// <summary>For each clause, how many of its literals are true.</summary>
    public NativeList<int> TrueCounts { get; } = new(state.Heap);

    public NativeList<int> False { get; } = new(state.Heap);

    public Span<int> this[int clause] => literals.Span[clauseStarts[clause]..clauseStarts[clause + 1]];

    public bool IsTrue(int literal) => phases[Lit.Var(literal)] == Phases.Of(literal);

    public Span<int> With(int literal)
    {
        var clauses = occurrences.Span[occurrenceStarts[literal]..occurrenceStarts[literal + 1]];
        clock.Ticks += 1 + (clauses.Length >> 2);
        return clauses;
    }

    /// <summary>Stops early once it has more than so many literals.</summary>
    public IEnumerable<Step> Copy(int mostLiterals)
    {
        for (int literal = 0; literal < 2 * state.Variables.Count && LiteralCount <= mostLiterals; literal++)
        {
            foreach (var watch in state.Watches.BinariesOf(literal))
            {
                if (literal < watch.Blocker)
                    Add([literal, watch.Blocker]);
            }
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        var arena = state.Arena;
        for (int reference = 0; reference < arena.End && LiteralCount <= mostLiterals; reference = arena.Next(reference))
        {
            if (!arena[reference].IsRedundant)
                Add(arena[reference].Literals);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
    }

    public IEnumerable<Step> Index()
    {
        // Counts sit two entries up, so that after summing and filling each entry is its literal's start.
        yield return clock.Pass(2 * state.Variables.Count, (from, to) =>
        {
            for (int literal = from; literal < to; literal++)
                occurrenceStarts[literal + 2] += occurrenceStarts[literal + 1];
        });
        occurrences.Append(literals.Count);
        falsePositions.Append(Count);
        TrueCounts.Append(Count);
        for (int clause = 0; clause < Count; clause++)
        {
            int satisfying = 0;
            foreach (int literal in this[clause])
            {
                occurrences[occurrenceStarts[literal + 1]++] = clause;
                satisfying += IsTrue(literal) ? 1 : 0;
            }
            if ((TrueCounts[clause] = satisfying) == 0)
                AddFalse(clause);
            if (clock.Spend(this[clause].Length))
                yield return Step.Pause;
        }
    }

    public void MakeTrue(int literal)
    {
        var counts = TrueCounts;
        phases[Lit.Var(literal)] = Phases.Of(literal);
        foreach (int clause in With(literal))
        {
            if (counts[clause]++ > 0)
                continue;
            int moved = False.Last;
            False[falsePositions[clause]] = moved;
            falsePositions[moved] = falsePositions[clause];
            False.Pop();
        }
        foreach (int clause in With(Lit.Not(literal)))
        {
            if (--counts[clause] == 0)
                AddFalse(clause);
        }
    }

    public void Dispose()
    {
        NativeList<int>[] lists = [literals, clauseStarts, occurrences, occurrenceStarts, falsePositions, TrueCounts, False];
        foreach (var list in lists)
            list.Dispose();
    }

    private void Add(ReadOnlySpan<int> clause)
    {
        clock.Ticks++;
        foreach (int literal in clause)
        {
            if (assignment[literal] > 0)
                return;
        }
        foreach (int literal in clause)
        {
            if (assignment[literal] == 0)
            {
                literals.Add(literal);
                occurrenceStarts[literal + 2]++;
            }
        }
        clauseStarts.Add(literals.Count);
    }

    private void AddFalse(int clause)
    {
        falsePositions[clause] = False.Count;
        False.Add(clause);
    }
}
