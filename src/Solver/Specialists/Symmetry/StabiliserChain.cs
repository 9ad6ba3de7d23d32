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
    private readonly Meter meter;
    private readonly Trail trail;
    private readonly int[] preferred;

    public StabiliserChain(ClauseSet set, Partition partition, Meter meter)
    {
        (this.set, this.partition, this.meter) = (set, partition, meter);
        trail = new Trail(set.Clauses, set.Occurrences, meter);
        preferred = Tables.Of(set.VariableCount, RarelyTrueLiteral);
        for (bool consistent = true; consistent && BestForced() is int forced; consistent = trail.Assume(forced))
            Isolate(forced);
        while (FromLastCell() is int literal)
            Isolate(literal);
        var linked = Links.ConvertAll(link => link.Literal);
        Array.Sort(Array.ConvertAll(preferred, literal => -partition.CellOf(literal)), preferred);
        Order = [.. linked.Concat(preferred).DistinctBy(Lit.Var)];
    }

    /// <summary>The isolated literals, each with the partition's number of splits before it.</summary>
    public List<(int Literal, int Splits)> Links { get; } = [];

    /// <summary>A literal of each variable, the isolated ones first, and then row by row.</summary>
    public List<int> Order { get; }

    /// <summary>Ties go by cell, so that the choice does not depend on the signs in the file.</summary>
    private int RarelyTrueLiteral(int variable)
    {
        int positive = Lit.Positive(variable), negative = Lit.Not(positive);
        int excess = set.Partners[positive].Length - set.Partners[negative].Length;
        return (excess == 0 ? partition.CellOf(positive) - partition.CellOf(negative) : excess) <= 0 ? positive : negative;
    }

    /// <summary>Of the cells that hold all open literals of a clause, the one whose literals imply most, if any.</summary>
    private int? BestForced()
    {
        List<int> open = [];
        HashSet<int> probed = [];
        int? best = null;
        int mostImplied = 1, assigned = trail.Count;
        for (int clause = 0; clause < set.Clauses.Count && probed.Count < MostProbes; clause++)
        {
            meter.Spend(set.Clauses[clause].Length);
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

    /// <summary>Cells keep their places as they split, so this finishes one row of a matrix before the next.</summary>
    private int? FromLastCell()
    {
        meter.Spend(preferred.Length);
        int? best = null;
        foreach (int literal in preferred)
        {
            if (!partition.IsAlone(literal) && (best is null || partition.CellOf(literal) > partition.CellOf(best.Value)))
                best = literal;
        }
        return best;
    }

    private void Isolate(int literal)
    {
        Links.Add((literal, partition.Splits));
        partition.Isolate(literal);
    }
}
