using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists;

/// <summary>A partial assignment with plain unit propagation over occurrence lists.</summary>
internal sealed class Trail(Rows clauses, Rows occurrences, Meter meter)
{
    private readonly bool[] isTrue = new bool[occurrences.Count];
    private readonly List<int> assigned = [];
    private readonly List<int> open = [];

    public int Count => assigned.Count;

    public bool IsTrue(int literal) => isTrue[literal];

    /// <summary>Lists the clause's unassigned literals. False if it is true.</summary>
    public bool CollectOpen(ReadOnlySpan<int> clause, List<int> literals)
    {
        literals.Clear();
        foreach (int literal in clause)
        {
            if (isTrue[literal])
                return false;
            if (!isTrue[Lit.Not(literal)])
                literals.Add(literal);
        }
        return true;
    }

    /// <summary>Makes the literal true and propagates. False at a conflict.</summary>
    public bool Assume(int literal)
    {
        if (isTrue[literal] || isTrue[Lit.Not(literal)])
            return isTrue[literal];
        int next = Count;
        for (Assign(literal); next < Count; next++)
        {
            foreach (int clause in occurrences[Lit.Not(assigned[next])])
            {
                meter.Spend(clauses[clause].Length);
                if (!CollectOpen(clauses[clause], open) || open.Count > 1)
                    continue;
                if (open.Count == 0)
                    return false;
                Assign(open[0]);
            }
        }
        return true;
    }

    public void Undo(int count)
    {
        for (int i = count; i < Count; i++)
            isTrue[assigned[i]] = false;
        assigned.RemoveRange(count, Count - count);
    }

    private void Assign(int literal)
    {
        isTrue[literal] = true;
        assigned.Add(literal);
    }
}
