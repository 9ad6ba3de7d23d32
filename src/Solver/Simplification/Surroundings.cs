using ActorSat.Solver.Core;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Fills an excerpt with the clauses within a few steps of one variable.
/// The limits on variables, clauses and depth, and their growth, are Kissat's (sweep.c).
/// </summary>
internal sealed class Surroundings(SolverState state, Occurrences occurrences, Excerpt excerpt)
{
    private const int LongestClause = 32;

    /// <summary>Gathers clauses breadth first. The limits double with each step of <paramref name="reach"/>.</summary>
    public void Gather(int centre, int reach)
    {
        excerpt.Clear();
        excerpt.Local(Lit.Positive(centre));
        int mostVariables = 256 << reach, clausesLeft = 1024 << reach, depthLeft = Math.Min(2 + reach, 3);
        for (int next = 0, layerEnd = 1; next < excerpt.VariableCount; next++)
        {
            if (next == layerEnd && --depthLeft == 0)
                return;
            if (next == layerEnd)
                layerEnd = excerpt.VariableCount;
            for (int sign = 0; sign < 2; sign++)
            {
                var clauses = occurrences.Of(Lit.Positive(excerpt.Variables[next]) ^ sign);
                foreach (var occurrence in clauses[..Math.Min(clauses.Length, 2 * clausesLeft)])
                {
                    bool taken = Take(state.Arena[occurrence.Reference], next);
                    if (taken && (--clausesLeft == 0 || excerpt.VariableCount >= mostVariables))
                        return;
                }
            }
        }
    }

    /// <summary>Copies a clause, unless it has a variable before <paramref name="owner"/>, whose turn took it.</summary>
    private bool Take(Clause clause, int owner)
    {
        state.Clock.Ticks += 2;
        if (clause.Size > LongestClause)
            return false;
        foreach (int literal in clause)
        {
            if (excerpt.IsAmongFirst(literal, owner))
                return false;
        }
        excerpt.Add(clause.Literals);
        return true;
    }
}
