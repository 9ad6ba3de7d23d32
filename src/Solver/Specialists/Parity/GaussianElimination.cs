using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Specialists.Parity;

/// <summary>
/// Sparse Gaussian elimination modulo 2, which takes the rarest term first. It remembers how each row was made, so
/// that it can name the premises whose sum is a given equation.
/// </summary>
internal sealed class GaussianElimination
{
    private readonly Meter meter;
    private readonly int premises;
    private readonly Row?[] live;

    // For each term, the places in live that hold it or once did, and how many do now.
    private readonly List<int>[] holders;
    private readonly int[] counts;
    private readonly PriorityQueue<Candidate, long> rarest = new();
    private readonly List<PivotRow> pivots = [];

    // Row number premises + i is the sum of the two rows in parents[i].
    private readonly List<(int First, int Second)> parents = [];
    private Row? contradiction;
    private int peeled;

    public GaussianElimination(List<Equation> equations, int terms, Meter meter)
    {
        (this.meter, premises) = (meter, equations.Count);
        live = new Row[premises];
        counts = new int[terms];
        holders = Tables.Of(counts.Length, _ => new List<int>());
        for (int place = 0; place < premises; place++)
            Put(place, new Row(equations[place], place), []);
        for (int term = 0; term < counts.Length; term++)
            Schedule(term);
    }

    /// <summary>Sets aside equations with a term that no other has. Returns how many are left: the core.</summary>
    public int Peel()
    {
        Eliminate(mostHolders: 1);
        peeled = pivots.Count;
        return premises - peeled;
    }

    /// <summary>The premises that add up to 0 = 1, or null if there is a solution.</summary>
    public List<int>? Refute()
    {
        Eliminate(int.MaxValue);
        return contradiction is null ? null : PremisesOf([contradiction.Number]);
    }

    /// <summary>For each term, its values in 64 random solutions.</summary>
    public ulong[] Solutions()
    {
        var random = new Rng(0);
        ulong[] values = Tables.Of(counts.Length, _ => random.Next());
        for (int step = pivots.Count - 1; step >= 0; step--)
        {
            var (pivot, (equation, _)) = pivots[step];
            meter.Spend(equation.Terms.Length);
            ulong sum = equation.Odd ? ulong.MaxValue : 0;
            foreach (int term in equation.Terms)
                sum ^= values[term];
            values[pivot] ^= sum;
        }
        return values;
    }

    /// <summary>For each term, whether the core has it.</summary>
    public bool[] CoreTerms()
    {
        bool[] inCore = new bool[counts.Length];
        foreach (var (_, row) in pivots[peeled..])
            Array.ForEach(row.Equation.Terms, term => inCore[term] = true);
        return inCore;
    }

    /// <summary>The premises that add up to the equation, or null if it does not follow.</summary>
    public List<int>? Derive(Equation goal)
    {
        meter.Spend(pivots.Count);
        List<int> used = [];
        foreach (var (pivot, row) in pivots)
        {
            if (Array.BinarySearch(goal.Terms, pivot) < 0)
                continue;
            goal = Sum(goal, row.Equation);
            used.Add(row.Number);
        }
        return goal is { Terms: [], Odd: false } ? PremisesOf(used) : null;
    }

    private void Eliminate(int mostHolders)
    {
        while (contradiction is null && rarest.TryPeek(out var next, out _) && next.Holders <= mostHolders)
        {
            meter.Spend(8);
            rarest.Dequeue();
            if (counts[next.Term] == next.Holders)
                Pivot(next.Term);
        }
    }

    private void Pivot(int term)
    {
        meter.Spend(4 * holders[term].Count);
        int shortest = -1;
        foreach (int place in holders[term])
        {
            if (Holds(place, term) && (shortest < 0 || live[place]!.Length < live[shortest]!.Length))
                shortest = place;
        }
        var pivot = Take(shortest);
        pivots.Add(new PivotRow(term, pivot));
        foreach (int place in holders[term])
        {
            if (!Holds(place, term))
                continue;
            var row = Take(place);
            parents.Add((row.Number, pivot.Number));
            Put(place, new Row(Sum(row.Equation, pivot.Equation), premises + parents.Count - 1), row.Equation.Terms);
        }
        holders[term] = [];
        foreach (int changed in pivot.Equation.Terms)
            Schedule(changed);
    }

    /// <summary>Among equally rare terms the one longest untouched goes first, so that no row snowballs.</summary>
    private void Schedule(int term)
    {
        if (counts[term] > 0)
            rarest.Enqueue(new Candidate(term, counts[term]), ((long)counts[term] << 32) + pivots.Count);
    }

    private bool Holds(int place, int term) => live[place] is { } row && Array.BinarySearch(row.Equation.Terms, term) >= 0;

    private Row Take(int place)
    {
        var row = live[place]!;
        live[place] = null;
        foreach (int term in row.Equation.Terms)
            counts[term]--;
        return row;
    }

    private void Put(int place, Row row, int[] formerTerms)
    {
        live[place] = row;
        if (row.Equation is { Terms: [], Odd: true })
            contradiction = row;
        int former = 0;
        foreach (int term in row.Equation.Terms)
        {
            counts[term]++;
            while (former < formerTerms.Length && formerTerms[former] < term)
                former++;
            if (former == formerTerms.Length || formerTerms[former] != term)
                holders[term].Add(place);
        }
    }

    private Equation Sum(Equation first, Equation second)
    {
        int[] left = first.Terms, right = second.Terms, terms = new int[left.Length + right.Length];
        meter.Spend(8 + terms.Length);
        int length = 0;
        for (int i = 0, j = 0; i + j < terms.Length;)
        {
            if (j == right.Length || (i < left.Length && left[i] < right[j]))
                terms[length++] = left[i++];
            else if (i == left.Length || right[j] < left[i])
                terms[length++] = right[j++];
            else
                (i, j) = (i + 1, j + 1);
        }
        return new Equation([.. terms.AsSpan(0, length)], first.Odd ^ second.Odd);
    }

    private List<int> PremisesOf(List<int> rows)
    {
        bool[] used = new bool[premises + parents.Count];
        meter.Spend(used.Length);
        rows.ForEach(row => used[row] = true);
        for (int row = used.Length - 1; row >= premises; row--)
        {
            used[parents[row - premises].First] ^= used[row];
            used[parents[row - premises].Second] ^= used[row];
        }
        return [.. Enumerable.Range(0, premises).Where(premise => used[premise])];
    }

    private readonly record struct Candidate(int Term, int Holders);

    private sealed record PivotRow(int Term, Row Row);

    private sealed record Row(Equation Equation, int Number)
    {
        public int Length => Equation.Terms.Length;
    }
}
