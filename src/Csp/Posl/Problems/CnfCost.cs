using System.Runtime.CompilerServices;

namespace ActorSat.Csp.Posl.Problems;

/// <summary>Keeps the false clauses in a list, and for each variable the number of clauses that its flip would break.</summary>
internal sealed class CnfCost(ClauseIndex index, int variables) : CostModel
{
    private readonly Support[] supports = new Support[index.ClauseCount];
    private readonly int[] falseClauses = new int[index.ClauseCount], places = new int[index.ClauseCount];
    private readonly int[] breaks = new int[variables];

    public override Effort Effort
    {
        get
        {
            long occurrences = index.LiteralCount / Math.Max(1, variables);
            return new(Load: index.LiteralCount / 2 + variables + 2, Delta: occurrences / 4 + 1, Apply: occurrences + 2,
                Blame: occurrences / 4 + 1);
        }
    }

    public int FalseCount { get; private set; }

    /// <summary>The literals of a false clause, by its place in the list, as in <see cref="ClauseIndex"/>.</summary>
    public ReadOnlySpan<int> FalseClause(int place) => index.Literals(falseClauses[place]);

    public int Breaks(int variable) => breaks[variable];

    public override long Load(ReadOnlySpan<int> values)
    {
        Array.Clear(breaks);
        FalseCount = 0;
        for (int clause = 0; clause < supports.Length; clause++)
        {
            Support support = default;
            foreach (int literal in index.Literals(clause))
            {
                if (values[literal >> 1] == (literal & 1))
                    support.Change(literal >> 1, 1);
            }
            supports[clause] = support;
            if (support.Count == 0)
                List(clause);
            else if (support.Count == 1)
                breaks[support.Xor]++;
        }
        return FalseCount;
    }

    public override long Delta(ReadOnlySpan<int> values, Move move) =>
        move.Target == values[move.Variable] ? 0 : breaks[move.Variable] - Blame(values, move.Variable);

    public override long Apply(ReadOnlySpan<int> values, Move move)
    {
        int variable = move.Variable, before = FalseCount;
        if (move.Target == values[variable])
            return 0;
        foreach (int clause in index.Clauses(2 * variable + move.Target))
            Gain(clause, variable);
        foreach (int clause in index.Clauses(2 * variable + 1 - move.Target))
            Lose(clause, variable);
        return FalseCount - before;
    }

    /// <summary>The false clauses that the variable is in.</summary>
    public override long Blame(ReadOnlySpan<int> values, int variable)
    {
        int blame = 0;
        foreach (int clause in index.Clauses(2 * variable + 1 - values[variable]))
            blame += 1 - Any(supports[clause].Count);
        return blame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gain(int clause, int variable)
    {
        ref var support = ref supports[clause];
        if (support.Count == 1)
        {
            breaks[support.Xor]--;
        }
        else if (support.Count == 0)
        {
            int last = falseClauses[--FalseCount];
            falseClauses[places[last] = places[clause]] = last;
            breaks[variable]++;
        }
        support.Change(variable, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lose(int clause, int variable)
    {
        ref var support = ref supports[clause];
        support.Change(variable, -1);
        if (support.Count == 1)
        {
            breaks[support.Xor]++;
        }
        else if (support.Count == 0)
        {
            List(clause);
            breaks[variable]--;
        }
    }

    private void List(int clause) => falseClauses[places[clause] = FalseCount++] = clause;

    /// <summary>A clause's true literals: how many, and the exclusive or of their variables, which names a lone one.</summary>
    private struct Support
    {
        public int Count, Xor;

        public void Change(int variable, int step) => (Count, Xor) = (Count + step, Xor ^ variable);
    }
}
