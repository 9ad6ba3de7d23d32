using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>Which literals some permutations can take to which, by union-find.</summary>
internal sealed class Orbits(int literals)
{
    private readonly int[] parents = Tables.Identity(literals);
    private readonly int[] followers = new int[literals];

    public int Of(int literal)
    {
        while (parents[literal] != literal)
            literal = parents[literal] = parents[parents[literal]];
        return literal;
    }

    public int SizeOf(int literal) => 1 + followers[Of(literal)];

    public void Add(Permutation permutation)
    {
        foreach (int variable in permutation.Moved)
        {
            int literal = Lit.Positive(variable), image = permutation[literal];
            Join(Of(literal), Of(image));
            Join(Of(Lit.Not(literal)), Of(Lit.Not(image)));
        }
    }

    private void Join(int first, int second)
    {
        if (first == second)
            return;
        parents[first] = second;
        followers[second] += 1 + followers[first];
    }
}
