using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Parity;

/// <summary>Checks that an equation is a sum of premises, and each premise against its clauses by trying all values.</summary>
internal sealed class ParityChecker(ClauseSet set, ParitySystem system, Meter meter)
{
    private readonly bool[] verified = new bool[system.Premises.Count];

    public bool Proves(List<int> premises, Equation goal)
    {
        HashSet<int> terms = [.. goal.Terms];
        bool odd = goal.Odd;
        foreach (int index in premises)
        {
            var premise = system.Premises[index];
            meter.Spend(4 * premise.Equation.Terms.Length);
            if (!(verified[index] = verified[index] || Holds(premise)))
                return false;
            odd ^= premise.Equation.Odd;
            foreach (int term in premise.Equation.Terms)
                _ = terms.Add(term) || terms.Remove(term);
        }
        return terms.Count == 0 && !odd;
    }

    private bool Holds(Premise premise)
    {
        var (equation, window, clauses) = premise;
        foreach (int term in equation.Terms)
        {
            if (system.Terms[term].ContainsAnyExcept(window))
                return false;
        }
        for (int values = 0; values < 1 << window.Length; values++)
        {
            meter.Spend(window.Length + clauses.Length);
            if (system.Sum(equation.Terms, window, values) != equation.Odd && !FalsifiesAny(clauses, window, values))
                return false;
        }
        return true;
    }

    private bool FalsifiesAny(int[] clauses, int[] window, int values)
    {
        foreach (int clause in clauses)
        {
            if (Falsifies(set.Clauses[clause], window, values))
                return true;
        }
        return false;
    }

    private static bool Falsifies(ReadOnlySpan<int> clause, ReadOnlySpan<int> window, int values)
    {
        foreach (int literal in clause)
        {
            int place = window.IndexOf(Lit.Var(literal));
            if (place < 0 || (values >> place & 1) != (literal & 1))
                return false;
        }
        return true;
    }
}
