using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>A map of literals that takes a negation to its image's negation. It lists only the variables that it moves.</summary>
internal sealed class Permutation
{
    private readonly int[] images;

    /// <param name="variables">They include all that move.</param>
    /// <param name="imageOf">Asked for their positive literals.</param>
    public Permutation(IEnumerable<int> variables, Func<int, int> imageOf)
    {
        Moved = [.. variables.Where(variable => imageOf(Lit.Positive(variable)) != Lit.Positive(variable))];
        Array.Sort(Moved);
        images = Array.ConvertAll(Moved, variable => imageOf(Lit.Positive(variable)));
    }

    public int[] Moved { get; }

    /// <summary>The same for equal permutations only.</summary>
    public int[] Key => [.. Moved, .. images];

    public bool IsOwnInverse => Array.TrueForAll(Moved, variable => this[this[Lit.Positive(variable)]] == Lit.Positive(variable));

    public int this[int literal] =>
        Array.BinarySearch(Moved, Lit.Var(literal)) is >= 0 and int index ? Lit.SignedLike(images[index], literal) : literal;

    /// <summary>What this does, done to the literals' images under a permutation that is its own inverse.</summary>
    public Permutation ConjugatedBy(Permutation swap) =>
        new(Array.ConvertAll(Moved, variable => Lit.Var(swap[Lit.Positive(variable)])), literal => swap[this[swap[literal]]]);

    /// <summary>The check that all of symmetry breaking rests on: this is one-to-one, and takes clauses to clauses.</summary>
    public bool Preserves(ClauseSet set, Budget budget)
    {
        int[] targets = Array.ConvertAll(images, Lit.Var);
        Array.Sort(targets);
        if (!targets.AsSpan().SequenceEqual(Moved))
            return false;
        foreach (int variable in Moved)
        {
            foreach (int clause in set.ClausesOf(variable))
            {
                int[] image = [.. set.Clauses[clause]];
                budget.Spend(8 + 4 * image.Length);
                foreach (ref int literal in image.AsSpan())
                    literal = this[literal];
                Array.Sort(image);
                if (!set.Clauses.Contains(image))
                    return false;
            }
        }
        return true;
    }
}
