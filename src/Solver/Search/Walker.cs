using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>
/// One run of the local search probSAT (Balint and Schöning) over the irredundant clauses. It starts from the given
/// phases and leaves in them the assignment with the fewest false clauses that it met.
/// The bases of the break weights, by clause size, are Kissat's (walk.c).
/// </summary>
internal sealed class Walker(SolverState state, NativeArray<sbyte> phases)
{
    private readonly Assignment assignment = state.Assignment;
    private readonly Clock clock = state.Clock;

    // Clause c is literals[clauseStarts[c]..clauseStarts[c + 1]]; the occurrences of a literal are laid out likewise.
    private readonly NativeList<int> literals = new(state.Heap);
    private readonly NativeList<int> clauseStarts = NativeList<int>.Filled(state.Heap, 1);
    private readonly NativeList<int> occurrences = new(state.Heap);
    private readonly NativeList<int> occurrenceStarts = NativeList<int>.Filled(state.Heap, 2 * state.Variables.Count + 2);
    private readonly NativeList<int> trueCounts = new(state.Heap);
    private readonly NativeList<int> falseClauses = new(state.Heap);
    private readonly NativeList<int> falsePositions = new(state.Heap);
    private readonly NativeList<int> flipsSinceBest = new(state.Heap);
    private readonly NativeList<double> cumulativeWeights = new(state.Heap);
    private readonly double[] breakWeights = new double[64];

    private int ClauseCount => clauseStarts.Count - 1;

    public IEnumerable<Step> Walk(long ticks)
    {
        yield return Step.Call(CopyClauses());
        yield return Step.Call(IndexClauses());
        SetBreakWeights();

        int fewest = falseClauses.Count;
        for (long end = clock.Ticks + ticks; falseClauses.Count > 0 && clock.Ticks < end;)
        {
            int literal = PickLiteral(falseClauses[state.Random.Below(falseClauses.Count)]);
            MakeTrue(literal);
            flipsSinceBest.Add(literal);
            if (falseClauses.Count < fewest)
            {
                fewest = falseClauses.Count;
                flipsSinceBest.Clear();
            }
            if (clock.SliceOver)
                yield return Step.Pause;
        }
        while (flipsSinceBest.Count > 0)
            phases[Lit.Var(flipsSinceBest.Pop())] *= -1;

        IDisposable[] lists =
        [
            literals, clauseStarts, occurrences, occurrenceStarts, trueCounts, falseClauses, falsePositions, flipsSinceBest,
            cumulativeWeights,
        ];
        foreach (var list in lists)
            list.Dispose();
    }

    private IEnumerable<Step> CopyClauses()
    {
        phases.Span.Replace((sbyte)0, (sbyte)1);
        for (int literal = 0; literal < 2 * state.Variables.Count; literal++)
        {
            foreach (var watch in state.Watches.BinariesOf(literal))
            {
                if (literal < watch.Blocker)
                    Copy([literal, watch.Blocker]);
            }
            if (clock.Spend(1))
                yield return Step.Pause;
        }
        var arena = state.Arena;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (!arena[reference].IsRedundant)
                Copy(arena[reference].Literals);
            if (clock.Spend(1))
                yield return Step.Pause;
        }
    }

    private void Copy(ReadOnlySpan<int> clause)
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

    private IEnumerable<Step> IndexClauses()
    {
        // Counts sit two entries up, so that after summing and filling each entry is its literal's start.
        yield return clock.Pass(2 * state.Variables.Count, (from, to) =>
        {
            for (int literal = from; literal < to; literal++)
                occurrenceStarts[literal + 2] += occurrenceStarts[literal + 1];
        });
        occurrences.Append(literals.Count);
        falsePositions.Append(ClauseCount);
        for (int clause = 0; clause < ClauseCount; clause++)
        {
            int satisfying = 0;
            foreach (int literal in LiteralsOf(clause))
            {
                occurrences[occurrenceStarts[literal + 1]++] = clause;
                satisfying += phases[Lit.Var(literal)] == Phases.Of(literal) ? 1 : 0;
            }
            trueCounts.Add(satisfying);
            if (satisfying == 0)
                AddFalse(clause);
            if (clock.Spend(LiteralsOf(clause).Length))
                yield return Step.Pause;
        }
    }

    /// <summary>
    /// A flip that breaks b clauses has weight base^-b. Every other walk fits the base to the mean clause size.
    /// </summary>
    private void SetBreakWeights()
    {
        ReadOnlySpan<double> baseBySize = [2, 2, 2, 2.5, 2.85, 3.7, 5.1, 7.4];
        double size = Math.Min((double)literals.Count / Math.Max(ClauseCount, 1), baseBySize.Length - 1.001);
        int below = (int)size;
        double fitted = baseBySize[below] + (size - below) * (baseBySize[below + 1] - baseBySize[below]);
        double factor = 1 / (state.Random.Coin() ? fitted : 2);
        breakWeights[0] = 1;
        for (int broken = 1; broken < breakWeights.Length; broken++)
            breakWeights[broken] = breakWeights[broken - 1] * factor;
    }

    private Span<int> LiteralsOf(int clause) => literals.Span[clauseStarts[clause]..clauseStarts[clause + 1]];

    private Span<int> ClausesWith(int literal)
    {
        var clauses = occurrences.Span[occurrenceStarts[literal]..occurrenceStarts[literal + 1]];
        clock.Ticks += 1 + (clauses.Length >> 2);
        return clauses;
    }

    private int PickLiteral(int clause)
    {
        var candidates = LiteralsOf(clause);
        var counts = trueCounts;
        double total = 0;
        cumulativeWeights.Clear();
        foreach (int literal in candidates)
        {
            int broken = 0;
            foreach (int other in ClausesWith(Lit.Not(literal)))
                broken += counts[other] == 1 ? 1 : 0;
            cumulativeWeights.Add(total += breakWeights[Math.Min(broken, breakWeights.Length - 1)]);
        }
        double drawn = state.Random.Fraction() * total;
        int index = 0;
        while (index < candidates.Length - 1 && cumulativeWeights[index] <= drawn)
            index++;
        return candidates[index];
    }

    private void MakeTrue(int literal)
    {
        phases[Lit.Var(literal)] = Phases.Of(literal);
        foreach (int clause in ClausesWith(literal))
        {
            if (trueCounts[clause]++ > 0)
                continue;
            int moved = falseClauses.Last;
            falseClauses[falsePositions[clause]] = moved;
            falsePositions[moved] = falsePositions[clause];
            falseClauses.Pop();
        }
        foreach (int clause in ClausesWith(Lit.Not(literal)))
        {
            if (--trueCounts[clause] == 0)
                AddFalse(clause);
        }
    }

    private void AddFalse(int clause)
    {
        falsePositions[clause] = falseClauses.Count;
        falseClauses.Add(clause);
    }
}
