using System.Numerics;
using System.Runtime.InteropServices;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Parity;

/// <summary>
/// Reads equations off the truth tables of small windows of variables, so the way that they are encoded does not
/// matter. A window is the variables that several clauses share, or one or two variables with all their neighbours.
/// </summary>
internal sealed class EquationFinder(ClauseSet set, Meter meter)
{
    private const int WidestShared = 12;
    private const int WidestNeighbourhood = 8;
    private const int LeastQuadraticClauses = 4;

    // A gate that is used once, its two inputs, and the output and other input of the gate that uses it.
    private const int GateNeighbourhood = 5;

    private readonly ParitySystem system = new();
    private readonly RowSet windows = new();
    private readonly RowSet[] known = [new(), new()];
    private readonly List<int> scratch = [];
    private Rows? clausesByRarest;

    public ParitySystem Find()
    {
        var scopes = new RowSet();
        int[] sharers = new int[set.Clauses.Count];
        for (int clause = 0; clause < set.Clauses.Count; clause++)
        {
            if (VariablesOf([clause], WidestShared))
                sharers[scopes.Intern(CollectionsMarshal.AsSpan(scratch))]++;
        }
        for (int scope = 0; scope < scopes.Count; scope++)
        {
            if (sharers[scope] > 1)
                Examine(scopes[scope], sharers[scope] >= LeastQuadraticClauses);
        }
        var gates = new Rows();
        for (int variable = 0; variable < set.VariableCount; variable++)
        {
            bool narrow = VariablesOf(set.ClausesOf(variable), WidestNeighbourhood);
            if (narrow)
                Examine(CollectionsMarshal.AsSpan(scratch), quadratic: false);
            gates.Add(narrow && scratch.Count == GateNeighbourhood ? CollectionsMarshal.AsSpan(scratch) : []);
            ExamineTwins(variable, gates);
        }
        return system;
    }

    /// <summary>No variable of an XOR of four NAND gates is next to all the others, but two gates together are.</summary>
    private void ExamineTwins(int variable, Rows gates)
    {
        foreach (int earlier in gates[variable])
        {
            if (earlier >= variable || gates[earlier].IsEmpty)
                continue;
            meter.Spend(GateNeighbourhood);
            int stranger = gates[earlier].IndexOfAnyExcept(gates[variable]);
            if (stranger < 0 || stranger != gates[earlier].LastIndexOfAnyExcept(gates[variable]))
                continue;
            int[] window = [.. gates[variable], gates[earlier][stranger]];
            Array.Sort(window);
            Examine(window, quadratic: false);
        }
    }

    /// <summary>Leaves them sorted in the scratch list. False if there are too many.</summary>
    private bool VariablesOf(ReadOnlySpan<int> clauses, int most)
    {
        scratch.Clear();
        foreach (int clause in clauses)
        {
            meter.Spend(8);
            foreach (int literal in set.Clauses[clause])
            {
                if (!scratch.Contains(Lit.Var(literal)))
                    scratch.Add(Lit.Var(literal));
                if (scratch.Count > most)
                    return false;
            }
        }
        if (clauses.Length > 1)
            scratch.Sort();
        return true;
    }

    private void Examine(ReadOnlySpan<int> variables, bool quadratic)
    {
        if (!windows.TryAdd(variables))
            return;
        int[] window = [.. variables], clauses = ClausesWithin(window);
        var table = new TruthTable(window, meter);
        foreach (int clause in clauses)
            table.Add(set.Clauses[clause]);
        var parities = table.Parities();
        foreach (var (members, odd) in parities)
        {
            List<int> singles = [];
            for (int rest = members; rest != 0; rest &= rest - 1)
                singles.Add(rest & -rest);
            Add(singles, odd, window, clauses);
        }
        if (quadratic && parities.Count == 0 && table.QuadraticProducts() is { } products)
            Add(products, odd: products.Remove(0), window, clauses);
    }

    private void Add(List<int> products, bool odd, int[] window, int[] clauses)
    {
        int[] terms = new int[products.Count];
        for (int i = 0; i < terms.Length; i++)
        {
            int low = window[BitOperations.TrailingZeroCount(products[i])], high = window[BitOperations.Log2((uint)products[i])];
            terms[i] = low == high ? system.Terms.Intern(low) : system.Terms.Intern(new[] { low, high });
        }
        Array.Sort(terms);
        if (known[odd ? 1 : 0].TryAdd(terms))
            system.Premises.Add(new Premise(new Equation(terms, odd), window, clauses));
    }

    private int[] ClausesWithin(int[] window)
    {
        clausesByRarest ??= FileByRarestVariable();
        List<int> inside = [];
        foreach (int variable in window)
        {
            meter.Spend(2 + 2 * clausesByRarest[variable].Length);
            foreach (int clause in clausesByRarest[variable])
            {
                if (IsWithin(set.Clauses[clause], window))
                    inside.Add(clause);
            }
        }
        return [.. inside];
    }

    private static bool IsWithin(ReadOnlySpan<int> clause, ReadOnlySpan<int> window)
    {
        foreach (int literal in clause)
        {
            if (window.IndexOf(Lit.Var(literal)) < 0)
                return false;
        }
        return true;
    }

    private Rows FileByRarestVariable()
    {
        var homes = new Rows();
        for (int clause = 0; clause < set.Clauses.Count; clause++)
        {
            meter.Spend(set.Clauses[clause].Length);
            int rarest = Lit.Var(set.Clauses[clause][0]);
            foreach (int literal in set.Clauses[clause])
            {
                if (set.ClausesOf(Lit.Var(literal)).Length < set.ClausesOf(rarest).Length)
                    rarest = Lit.Var(literal);
            }
            homes.Add(rarest);
        }
        return homes.Transposed(set.VariableCount, meter);
    }
}
