using System.Runtime.InteropServices;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Grows each long clause of k literals into a set of which every k are a clause, so that fewer than k are false
/// (Biere, Le Berre, Lonca and Manthey, "Detecting cardinality constraints in CNF").
/// </summary>
internal sealed class BinomialFinder(ClauseSet set, Meter meter)
{
    private const int LongestSeed = 12;

    private readonly bool[] covered = new bool[set.Clauses.Count];
    private readonly bool[] isMember = new bool[set.LiteralCount];
    private readonly List<int> members = [];
    private readonly List<int> found = [];

    /// <summary>A clause that does not grow is added as it is.</summary>
    public void AddTo(Cardinalities constraints)
    {
        for (int clause = 0; clause < covered.Length; clause++)
        {
            var seed = set.Clauses[clause];
            if (seed.Length == 2 || covered[clause])
                continue;
            meter.Spend(4 + seed.Length);
            members.Clear();
            members.AddRange(seed);
            if (seed.Length <= LongestSeed)
                Grow(seed);
            constraints.Add(CollectionsMarshal.AsSpan(members), members.Count - seed.Length + 1);
        }
    }

    private void Grow(ReadOnlySpan<int> seed)
    {
        int rarest = seed[0];
        foreach (int literal in seed)
        {
            isMember[literal] = true;
            rarest = set.Occurrences[literal].Length < set.Occurrences[rarest].Length ? literal : rarest;
        }
        Span<int> subset = stackalloc int[seed.Length];
        meter.Spend(set.Occurrences[rarest].Length);
        foreach (int clause in set.Occurrences[rarest])
        {
            if (set.Clauses[clause].Length != seed.Length || !HasOneStranger(set.Clauses[clause], out subset[0]))
                continue;
            found.Clear();
            if (!AllAreClauses(subset, 1, 0))
                continue;
            members.Add(subset[0]);
            isMember[subset[0]] = true;
            found.ForEach(index => covered[index] = true);
        }
        foreach (int member in members)
            isMember[member] = false;
    }

    private bool HasOneStranger(ReadOnlySpan<int> clause, out int stranger)
    {
        stranger = -1;
        foreach (int literal in clause)
        {
            if (isMember[literal])
                continue;
            if (stranger >= 0)
                return false;
            stranger = literal;
        }
        return stranger >= 0;
    }

    /// <summary>Tries every way to fill up the subset with members from a given one on.</summary>
    private bool AllAreClauses(Span<int> subset, int filled, int from)
    {
        if (filled == subset.Length)
            return IsClause(subset);
        for (int member = from; member <= members.Count - subset.Length + filled; member++)
        {
            subset[filled] = members[member];
            if (!AllAreClauses(subset, filled + 1, member + 1))
                return false;
        }
        return true;
    }

    private bool IsClause(ReadOnlySpan<int> literals)
    {
        meter.Spend(8 + literals.Length);
        Span<int> sorted = stackalloc int[literals.Length];
        literals.CopyTo(sorted);
        sorted.Sort();
        found.Add(set.Clauses.IndexOf(sorted));
        return found[^1] >= 0;
    }
}
