using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Looks for at-most-k constraints in counters, totalizers and sorting networks. Their clauses have at most three literals,
/// so the variables of longer ones are inputs. Without the inputs, the formula falls apart into one piece for each encoding.
/// </summary>
internal sealed class CounterFinder(ClauseSet set, Meter meter)
{
    private const int LongestGateClause = 3;
    private const int LeastClauses = 4;

    private readonly bool[] isInput = new bool[set.VariableCount];
    private readonly int[] usualLiterals = Tables.Of(set.VariableCount, Lit.Positive);

    public void AddByLongClauses(Cardinalities constraints)
    {
        for (int clause = 0; clause < set.Clauses.Count; clause++)
        {
            meter.Spend(2);
            foreach (int literal in set.Clauses[clause].Length > LongestGateClause ? set.Clauses[clause] : [])
                (isInput[Lit.Var(literal)], usualLiterals[Lit.Var(literal)]) = (true, literal);
        }
        AddPieces(constraints);
    }

    /// <summary>Encoders number their own variables after the inputs, so an input is the last in no clause of theirs.</summary>
    public void AddByNumbers(Cardinalities constraints)
    {
        int firstAuxiliary = set.VariableCount;
        for (int clause = 0; clause < set.Clauses.Count; clause++)
        {
            if (Lit.Var(set.Clauses[clause][^1]) is var last && !isInput[last])
                firstAuxiliary = Math.Min(firstAuxiliary, last);
        }
        if (!isInput.AsSpan(0, firstAuxiliary).Contains(false))
            return;
        isInput.AsSpan(0, firstAuxiliary).Fill(true);
        AddPieces(constraints);
    }

    private void AddPieces(Cardinalities constraints)
    {
        bool[] reached = [.. isInput], taken = new bool[set.Clauses.Count];
        for (int start = isInput.Contains(true) ? 0 : reached.Length; start < reached.Length; start++)
        {
            List<int> clauses = [];
            for (Stack<int> waiting = new([start]); waiting.TryPop(out int variable); reached[variable] = true)
            {
                foreach (int clause in reached[variable] ? [] : set.ClausesOf(variable))
                {
                    meter.Spend(4);
                    if (taken[clause])
                        continue;
                    taken[clause] = true;
                    clauses.Add(clause);
                    foreach (int literal in set.Clauses[clause])
                        waiting.Push(Lit.Var(literal));
                }
            }
            if (clauses.Count >= LeastClauses)
                new CounterEncoding(set, clauses, isInput, meter).AddTo(constraints, variable => usualLiterals[variable]);
        }
    }
}
