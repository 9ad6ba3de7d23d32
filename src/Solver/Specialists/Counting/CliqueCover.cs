using System.Runtime.InteropServices;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Covers the edges of a graph of binary clauses with cliques, greedily. At most one literal of a clique is false.
/// </summary>
internal sealed class CliqueCover(Rows partners, Meter meter)
{
    private readonly bool[] covered = new bool[partners.Size];
    private readonly bool[] marked = new bool[partners.Count];
    private readonly bool[] besideFirst = new bool[partners.Count];
    private readonly int[] links = new int[partners.Count];
    private readonly List<int> clique = [];
    private readonly List<int> candidates = [];

    public void AddTo(Cardinalities constraints, int leastSize)
    {
        for (int first = 0; first < partners.Count; first++)
        {
            var others = partners[first];
            Set(besideFirst, others, true);
            for (int i = 0; i < others.Length; i++)
            {
                if (others[i] < first || covered[partners.StartOf(first) + i])
                    continue;
                Grow(first, others[i]);
                if (clique.Count >= leastSize)
                    constraints.Add(CollectionsMarshal.AsSpan(clique), clique.Count - 1);
            }
            Set(besideFirst, others, false);
        }
    }

    /// <summary>Adds the cliques that make a clause an exactly-one. The cover may have them only inside larger ones.</summary>
    public void AddNegatedClauses(Cardinalities constraints, Rows clauses)
    {
        for (int clause = 0; clause < clauses.Count; clause++)
        {
            if (clauses[clause].Length == 2)
                continue;
            int[] negated = Array.ConvertAll([.. clauses[clause]], Lit.Not);
            Set(marked, negated, true);
            if (Array.TrueForAll(negated, literal => MarkedPartners(literal) == negated.Length - 1))
                constraints.Add(negated, negated.Length - 1);
            Set(marked, negated, false);
        }
    }

    private int MarkedPartners(int literal)
    {
        meter.Spend(2 + partners[literal].Length / 2);
        int count = 0;
        foreach (int other in partners[literal])
            count += marked[other] ? 1 : 0;
        return count;
    }

    private void Grow(int first, int second)
    {
        meter.Spend(8 + partners[second].Length / 2);
        clique.Clear();
        clique.Add(first);
        clique.Add(second);
        candidates.Clear();
        foreach (int other in partners[second])
        {
            if (besideFirst[other])
                candidates.Add(other);
        }
        if (candidates.Count == 0)
            return;
        int[] ranked = RankCandidates();
        foreach (int candidate in ranked)
            links[candidate] = 2;
        foreach (int candidate in ranked)
        {
            if (links[candidate] < clique.Count)
                continue;
            clique.Add(candidate);
            foreach (int other in partners[candidate])
                links[other]++;
        }
        CoverClique();
    }

    /// <summary>Those with the most partners among the other candidates come first.</summary>
    private int[] RankCandidates()
    {
        int[] ranked = [.. candidates], keys = new int[ranked.Length];
        Set(marked, ranked, true);
        for (int i = 0; i < ranked.Length; i++)
            keys[i] = -MarkedPartners(ranked[i]);
        Set(marked, ranked, false);
        Array.Sort(keys, ranked);
        return ranked;
    }

    private void CoverClique()
    {
        Set(marked, CollectionsMarshal.AsSpan(clique), true);
        foreach (int member in clique)
        {
            meter.Spend(partners[member].Length / 2);
            int edge = partners.StartOf(member);
            foreach (int other in partners[member])
                covered[edge++] |= marked[other];
        }
        Set(marked, CollectionsMarshal.AsSpan(clique), false);
    }

    private static void Set(bool[] flags, ReadOnlySpan<int> literals, bool value)
    {
        foreach (int literal in literals)
            flags[literal] = value;
    }
}
