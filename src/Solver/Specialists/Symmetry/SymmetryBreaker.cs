using System.Numerics;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Writes clauses that the greatest model satisfies, where models are compared by their values for some literals in
/// order. A symmetry takes that model to another, which cannot be greater (Crawford, Ginsberg, Luks and Roy). All
/// clauses use the one order, so together they keep the formula satisfiable, whichever symmetries they come from.
/// </summary>
internal sealed class SymmetryBreaker
{
    private const int LongestComparison = 50;

    private readonly ClauseSet set;
    private readonly List<int> order;
    private readonly int[] ranks;
    private readonly Meter meter;
    private int variables;

    /// <param name="order">A literal of each variable.</param>
    public SymmetryBreaker(ClauseSet set, List<int> order, Meter meter)
    {
        (this.set, this.order, this.meter, variables) = (set, order, meter, set.VariableCount);
        ranks = new int[variables];
        for (int rank = 0; rank < order.Count; rank++)
            ranks[Lit.Var(order[rank])] = rank;
    }

    public Rows Clauses { get; } = new();

    /// <summary>
    /// Under the symmetries that fix all earlier literals, a literal is true if any in its orbit is. Returns the
    /// logarithm of the group's size, rounded down.
    /// </summary>
    public int AddOrbitClauses(List<Permutation> generators)
    {
        var orbits = new Orbits(2 * ranks.Length);
        var firstMoved = new Rows();
        generators.ForEach(generator => firstMoved.Add(RanksOf(generator)[0]));
        var generatorsAt = firstMoved.Transposed(order.Count, meter);
        int bits = 0;
        for (int rank = order.Count - 1; rank >= 0; rank--)
        {
            if (generatorsAt[rank].IsEmpty)
                continue;
            foreach (int generator in generatorsAt[rank])
                orbits.Add(generators[generator]);
            int leader = order[rank];
            bits += BitOperations.Log2((uint)orbits.SizeOf(leader));
            meter.Spend(2 * ranks.Length);
            for (int other = 0; other < 2 * ranks.Length; other++)
            {
                if (other != leader && orbits.Of(other) == orbits.Of(leader))
                    Clauses.Add(leader, Lit.Not(other));
            }
        }
        return bits;
    }

    /// <summary>Adds as units, one after another, those of the literals whose negations now lead to a conflict.</summary>
    public void AddUnits(IEnumerable<int> leaders)
    {
        var all = new Rows();
        foreach (var part in (Rows[])[set.Clauses, Clauses])
        {
            for (int clause = 0; clause < part.Count; clause++)
                all.Add(part[clause]);
        }
        var trail = new Trail(all, all.Transposed(2 * variables, meter), meter);
        foreach (int leader in leaders)
        {
            int assigned = trail.Count;
            bool needed = !trail.Assume(Lit.Not(leader));
            trail.Undo(assigned);
            if (!needed)
                continue;
            Clauses.Add(leader);
            if (!trail.Assume(leader))
                return;
        }
    }

    /// <summary>Where all earlier literals equal their images, a literal is true if its image is.</summary>
    public void AddComparison(Permutation symmetry)
    {
        meter.Spend(16 * symmetry.Moved.Length);
        int[] unequal = [];
        int length = 0;
        foreach (int rank in RanksOf(symmetry))
        {
            int literal = order[rank], image = symmetry[literal];
            // The second half of a swap is equal if the first is.
            if (ranks[Lit.Var(image)] < rank && symmetry[image] == literal)
                continue;
            Clauses.Add([.. unequal, literal, Lit.Not(image)]);
            if (image == Lit.Not(literal) || ++length == LongestComparison)
                return;
            int equal = Lit.Positive(variables++);
            Clauses.Add([.. unequal, literal, equal]);
            Clauses.Add([.. unequal, Lit.Not(image), equal]);
            unequal = [Lit.Not(equal)];
        }
    }

    private int[] RanksOf(Permutation symmetry)
    {
        int[] moved = Array.ConvertAll(symmetry.Moved, variable => ranks[variable]);
        Array.Sort(moved);
        return moved;
    }
}
