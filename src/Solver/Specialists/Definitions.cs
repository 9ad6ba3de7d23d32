using System.Numerics;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists;

/// <summary>
/// The variables that some inputs determine. A variable is determined once the clauses that hold it, and otherwise
/// only known variables, never allow it both values. That is so for any gate, however it is written. A gate may
/// also be one-sided: once all clauses of a literal are of that kind, it may as well be true only where they force it.
/// </summary>
internal sealed class Definitions
{
    private const int MostClauses = 64;
    private const int MostBranches = 100;

    private readonly ClauseSet set;
    private readonly Meter meter;
    private readonly bool[] known, waits, oneSided;
    private readonly int[] unknowns, readyCounts;
    private readonly List<int>?[] ready;
    private readonly Queue<int> waiting = new();
    private readonly List<int> scope = [];
    private int branches;

    public Definitions(ClauseSet set, Meter meter)
    {
        (this.set, this.meter) = (set, meter);
        (known, waits, oneSided) = (new bool[set.VariableCount], new bool[set.VariableCount], new bool[set.VariableCount]);
        ready = new List<int>[set.VariableCount];
        (unknowns, readyCounts) = (new int[set.Clauses.Count], new int[set.LiteralCount]);
        meter.Spend(unknowns.Length);
        for (int clause = 0; clause < unknowns.Length; clause++)
            unknowns[clause] = set.Clauses[clause].Length;
    }

    public List<int> Inputs { get; } = [];

    /// <summary>The known variables, each after those that determine it.</summary>
    public List<int> Order { get; } = [];

    /// <summary>The clauses in which the variable is the last to be known.</summary>
    public List<int> ClausesEndingIn(int variable) => ready[variable] ??= [];

    /// <summary>Whether some model, if there is any, has this literal of a determined variable true only where forced.</summary>
    public bool MayBeLazy(int literal) => !oneSided[Lit.Var(literal)] || IsComplete(literal);

    /// <summary>Skips variables that are known already.</summary>
    public void AddInputs(params ReadOnlySpan<int> inputs)
    {
        foreach (int input in inputs)
        {
            if (known[input])
                continue;
            Inputs.Add(input);
            Learn(input);
        }
        while (waiting.TryDequeue(out int variable))
        {
            waits[variable] = false;
            if (known[variable])
                continue;
            oneSided[variable] = IsComplete(Lit.Positive(variable)) || IsComplete(Lit.Of(variable, true));
            if (oneSided[variable] || IsDetermined(variable))
                Learn(variable);
        }
    }

    public bool IsKnown(int variable) => known[variable];

    /// <summary>Takes a variable for a gate, though its clauses alone do not show that. This is only good for an order.</summary>
    public void Guess(int variable)
    {
        Learn(variable);
        AddInputs();
    }

    private void Learn(int variable)
    {
        known[variable] = true;
        Order.Add(variable);
        meter.Spend(2 * set.ClausesOf(variable).Length);
        foreach (int clause in set.ClausesOf(variable))
        {
            if (--unknowns[clause] != 1)
                continue;
            int last = 0;
            foreach (int literal in set.Clauses[clause])
                last = known[Lit.Var(literal)] ? last : literal;
            readyCounts[last]++;
            ClausesEndingIn(Lit.Var(last)).Add(clause);
            if (!waits[Lit.Var(last)])
                waiting.Enqueue(Lit.Var(last));
            waits[Lit.Var(last)] = true;
        }
    }

    private bool IsComplete(int literal) => readyCounts[literal] == set.Occurrences[literal].Length;

    /// <summary>Both values are allowed exactly where the clauses hold without the variable.</summary>
    private bool IsDetermined(int variable)
    {
        var clauses = ClausesEndingIn(variable);
        if (clauses.Count is < 2 or > MostClauses)
            return false;
        Span<ulong> positive = stackalloc ulong[clauses.Count], negative = stackalloc ulong[clauses.Count];
        scope.Clear();
        scope.Add(variable);
        for (int i = 0; i < clauses.Count; i++)
        {
            meter.Spend(2 * set.Clauses[clauses[i]].Length);
            foreach (int literal in set.Clauses[clauses[i]])
            {
                if (!scope.Contains(Lit.Var(literal)))
                    scope.Add(Lit.Var(literal));
                if (scope.Count > 64)
                    return false;
                (Lit.IsNegated(literal) ? negative : positive)[i] |= 1UL << scope.IndexOf(Lit.Var(literal)) & ~1UL;
            }
        }
        branches = 0;
        return !MayHold(positive, negative, 0, 0);
    }

    /// <summary>DPLL on clauses as bit sets. It also says yes when it gives up.</summary>
    private bool MayHold(Span<ulong> positive, Span<ulong> negative, ulong trues, ulong falses)
    {
        meter.Spend(positive.Length);
        ulong shortest = ulong.MaxValue;
        for (int i = 0; i < positive.Length; i++)
        {
            ulong open = (positive[i] | negative[i]) & ~(trues | falses);
            bool satisfied = ((positive[i] & trues) | (negative[i] & falses)) != 0;
            if (!satisfied && BitOperations.PopCount(open) < BitOperations.PopCount(shortest))
                shortest = open;
        }
        if (shortest == 0)
            return false;
        ulong bit = shortest & (0 - shortest);
        return shortest == ulong.MaxValue || ++branches > MostBranches
            || MayHold(positive, negative, trues, falses | bit) || MayHold(positive, negative, trues | bit, falses);
    }
}
