using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Isolates one literal after another until all are alone. Any choice is sound, but a good one lets unit propagation do
/// the work: if a cell holds all open literals of a clause, one of them is true, and it may as well be the isolated one.
/// </summary>
internal sealed class StabiliserChain
{
    private const int MostProbes = 64;

    private readonly ClauseSet set;
    private readonly Partition partition;
    private readonly Budget budget;
    private readonly Trail trail;
    private readonly int[] preferred;
    private readonly bool[] ordered;

    public StabiliserChain(ClauseSet set, Partition partition, Budget budget)
    {
        (this.set, this.partition, this.budget) = (set, partition, budget);
        trail = new Trail(set.Clauses, set.Occurrences, budget);
        preferred = [.. Enumerable.Range(0, set.VariableCount).Select(RarelyTrueLiteral)];
        ordered = new bool[set.VariableCount];
        for (bool consistent = true; consistent && BestForced() is int forced; consistent = trail.Assume(forced))
            Isolate(forced);
        while (FromSmallestCell() is int literal)
            Isolate(literal);
        Array.ForEach(preferred, Append);
    }

    /// <summary>The isolated literals, each with the partition's number of splits before it.</summary>
    public List<(int Literal, int Splits)> Links { get; } = [];

    /// <summary>A literal of each variable, in the order in which they came to be alone.</summary>
    public List<int> Order { get; } = [];

    /// <summary>Ties go by cell, so that the choice does not depend on the signs in the file.</summary>
    private int RarelyTrueLiteral(int variable)
    {
        int positive = Lit.Positive(variable), negative = Lit.Not(positive);
        int excess = set.Partners[positive].Length - set.Partners[negative].Length;
        return (excess == 0 ? partition.CellOf(positive) - partition.CellOf(negative) : excess) <= 0 ? positive : negative;
    }

    /// <summary>Of the cells that hold all open literals of a clause, the one whose literals imply most.</summary>
    private int? BestForced()
    {
        List<int> open = [];
        HashSet<int> probed = [];
        int? best = null;
        int mostImplied = 0, assigned = trail.Count;
        for (int clause = 0; clause < set.Clauses.Count && probed.Count < MostProbes; clause++)
        {
            budget.Spend(set.Clauses[clause].Length);
            if (!trail.CollectOpen(set.Clauses[clause], open) || !ShareCell(open) || !probed.Add(partition.CellOf(open[0])))
                continue;
            int implied = trail.Assume(open[0]) ? trail.Count - assigned : int.MaxValue;
            trail.Undo(assigned);
            if (implied > mostImplied)
                (best, mostImplied) = (open[0], implied);
        }
        return best;
    }

    private bool ShareCell(List<int> literals)
    {
        foreach (int literal in literals)
        {
            if (partition.CellOf(literal) != partition.CellOf(literals[0]))
                return false;
        }
        return true;
    }

    /// <summary>That finishes one row of a matrix before the next.</summary>
    private int? FromSmallestCell()
    {
        budget.Spend(preferred.Length);
        int? best = null;
        int smallest = int.MaxValue;
        foreach (int literal in preferred)
        {
            int size = partition.Members(partition.CellOf(literal)).Length;
            if (size > 1 && size < smallest)
                (best, smallest) = (literal, size);
        }
        return best;
    }

    private void Isolate(int literal)
    {
        int splits = partition.Splits.Length;
        Links.Add((literal, splits));
        Append(literal);
        partition.Isolate(literal);
        foreach (int cell in partition.Splits[splits..])
        {
            AppendIfAlone(partition.CellBefore(cell));
            AppendIfAlone(cell);
        }
    }

    private void AppendIfAlone(int cell)
    {
        if (partition.Members(cell) is [int vertex] && vertex < set.LiteralCount)
            Append(preferred[Lit.Var(vertex)]);
    }

    private void Append(int literal)
    {
        if (!ordered[Lit.Var(literal)])
            Order.Add(literal);
        ordered[Lit.Var(literal)] = true;
    }
}
