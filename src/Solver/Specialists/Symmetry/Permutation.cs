using System.Runtime.InteropServices;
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

    /// <summary>What this does, done to the literals' images under another permutation.</summary>
    public Permutation ConjugatedBy(Permutation other)
    {
        Dictionary<int, int> conjugate = [];
        for (int i = 0; i < Moved.Length; i++)
        {
            int source = other[Lit.Positive(Moved[i])];
            conjugate[Lit.Var(source)] = Lit.SignedLike(other[images[i]], source);
        }
        return new Permutation(conjugate.Keys, literal => conjugate[Lit.Var(literal)]);
    }

    public Permutation FollowedBy(Permutation other) => new(Moved.Union(other.Moved), literal => other[this[literal]]);

    /// <summary>The check that all of symmetry breaking rests on: this is one-to-one, and takes clauses to clauses.</summary>
    public bool Preserves(ClauseSet set, Meter meter)
    {
        int[] targets = Array.ConvertAll(images, Lit.Var);
        Array.Sort(targets);
        if (!targets.AsSpan().SequenceEqual(Moved))
            return false;
        int[] table = Tables.Identity(set.LiteralCount);
        meter.Spend(table.Length / 4 + set.Clauses.Count / 64);
        for (int i = 0; i < Moved.Length; i++)
            (table[Lit.Positive(Moved[i])], table[Lit.Of(Moved[i], true)]) = (images[i], Lit.Not(images[i]));
        bool[] seen = new bool[set.Clauses.Count];
        List<int> image = [];
        foreach (int variable in Moved)
        {
            foreach (int clause in set.ClausesOf(variable))
            {
                if (seen[clause])
                    continue;
                seen[clause] = true;
                image.Clear();
                foreach (int literal in set.Clauses[clause])
                    image.Add(table[literal]);
                image.Sort();
                meter.Spend(4 + image.Count);
                if (!set.Clauses.Contains(CollectionsMarshal.AsSpan(image)))
                    return false;
            }
        }
        return true;
    }
}
