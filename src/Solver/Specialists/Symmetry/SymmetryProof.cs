using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Derives the clauses "a leader is true if this member of its orbit is", in the manner of Heule, Hunt and Wetzler. Where
/// such a clause is false, a symmetry is applied that mends it: each variable that it moves gets a new name, and each clause
/// with one of those is derived again. The clauses for earlier leaders survive, as the symmetry fixes those leaders.
/// </summary>
internal sealed class SymmetryProof(ClauseSet set, List<int> order, List<Permutation> generators, Meter meter)
{
    private readonly SpecialistProof proof = new(set, meter);
    private readonly Rows clauses = new();
    private readonly List<int>[] holders = Tables.Of(set.VariableCount, _ => new List<int>());

    // Clauses that still stand as the formula has them, perhaps with false literals, and so cannot be deleted.
    private readonly HashSet<int> original = [.. Tables.Identity(set.Clauses.Count)];
    private int[] names = Tables.Of(set.VariableCount, Lit.Positive);

    /// <param name="breaking">The clauses of orbits, from the last leader to the first, and then units that follow.</param>
    /// <param name="orbitClauses">How many of the former there are.</param>
    /// <param name="refutation">An engine's steps from the set and those.</param>
    public SpecialistProof Derive(Rows breaking, int orbitClauses, ReadOnlySpan<int> refutation)
    {
        for (int clause = 0; clause < set.Clauses.Count; clause++)
            Keep(set.Clauses[clause]);
        Dictionary<int, Permutation> transversal = [];
        for (int clause = orbitClauses - 1, leader = Lit.None; clause >= 0; clause--)
        {
            if (breaking[clause][0] != leader)
                transversal = Transversal(leader = breaking[clause][0]);
            int member = Lit.Not(breaking[clause][1]);
            Mend(leader, member, transversal[member]);
        }
        for (int unit = orbitClauses; unit < breaking.Count; unit++)
            proof.Add(Named(breaking[unit], names));
        proof.Append(refutation, names);
        return proof;
    }

    private static int[] Named(ReadOnlySpan<int> clause, int[] by)
    {
        int[] named = [.. clause];
        foreach (ref int literal in named.AsSpan())
            literal = Lit.SignedLike(by[Lit.Var(literal)], literal);
        return named;
    }

    private void Keep(params ReadOnlySpan<int> clause)
    {
        foreach (int literal in clause)
            holders[Lit.Var(literal)].Add(clauses.Count);
        clauses.Add(clause);
    }

    /// <summary>For each member of a leader's orbit, a symmetry that takes the leader there and fixes the earlier ones.</summary>
    private Dictionary<int, Permutation> Transversal(int leader)
    {
        HashSet<int> earlier = [.. order.TakeWhile(literal => literal != leader).Select(Lit.Var)];
        var usable = generators.FindAll(generator => !earlier.Overlaps(generator.Moved));
        Dictionary<int, Permutation> found = [];
        // The fewer variables a symmetry moves, the shorter the proof.
        PriorityQueue<Permutation, int> candidates = new();
        for (candidates.Enqueue(new Permutation([], literal => literal), 0); candidates.TryDequeue(out var next, out _);)
        {
            if (!found.TryAdd(next[leader], next))
                continue;
            foreach (var generator in usable.Where(generator => !found.ContainsKey(generator[next[leader]])))
            {
                meter.Spend(32 * (next.Moved.Length + generator.Moved.Length));
                var further = generator[leader] == leader ? next.ConjugatedBy(generator) : next.FollowedBy(generator);
                candidates.Enqueue(further, further.Moved.Length);
            }
        }
        return found;
    }

    private void Mend(int leader, int member, Permutation symmetry)
    {
        int[] old = names, broken = Named([Lit.Not(leader), member], old);
        int applied = proof.NewLiteral();
        names = [.. old];
        meter.Spend(names.Length / 8);
        foreach (int variable in symmetry.Moved)
            names[variable] = proof.NewLiteral();
        Define(deletion: false);
        int[] touched = [.. symmetry.Moved.SelectMany(variable => holders[variable]).Distinct()];
        foreach (int clause in touched)
            DeriveInBothCases(clauses[clause]);
        DeriveInBothCases([leader, Lit.Not(member)]);
        Keep(leader, Lit.Not(member));
        foreach (int clause in touched.Where(clause => !original.Remove(clause)))
            proof.Delete(Named(clauses[clause], old));
        Define(deletion: true);

        void DeriveInBothCases(ReadOnlySpan<int> clause)
        {
            int[] renamed = Named(clause, names), unlessApplied = [.. renamed, applied];
            proof.Add(unlessApplied);
            proof.Add(renamed);
            proof.Delete(unlessApplied);
        }

        void Define(bool deletion)
        {
            proof.DefineChoice(applied, broken[0], broken[1], SpecialistProof.False, deletion);
            foreach (int variable in symmetry.Moved)
            {
                proof.DefineChoice(
                    names[variable], applied, Named([symmetry[Lit.Positive(variable)]], old)[0], old[variable], deletion);
            }
        }
    }
}
