namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Finds a formula's symmetries, and searches it privately with clauses that break them. Those keep it satisfiable but
/// do not follow from it, so only the answer may leave.
/// </summary>
internal static class SymmetrySpecialist
{
    private const long DetectionTicks = 2_000_000_000;
    private const long FirstSearchTicks = 500_000;

    // A private search gets less time than the workers, so a small group does not make up for it.
    private const int LeastGroupBits = 4;
    private const int MostSwaps = 400;

    public static Solution? Solve(ClauseSet set, Meter meter, bool prove)
    {
        if (set.VariableCount == 0)
            return null;
        var graph = Partition.GraphOf(set, meter);
        var partition = new Partition(graph, set.LiteralCount, meter);
        if (!MostLookAlike(set, partition))
            return null;
        meter.Allow(DetectionTicks, Pace.Promising);
        var chain = new StabiliserChain(set, partition, meter);
        var generators = new GeneratorSearch(set, partition, new Partition(graph, set.LiteralCount, meter), meter).Find(chain);
        var breaker = new SymmetryBreaker(set, chain.Order, meter);
        if (breaker.AddOrbitClauses(generators) < LeastGroupBits)
            return null;
        int orbitClauses = breaker.Clauses.Count;
        breaker.AddUnits(chain.Order[..chain.Links.Count]);
        meter.Allow(PrivateSearch.Endless, Pace.Promising);
        if (prove)
        {
            var derivation = new SymmetryProof(set, chain.Order, generators, meter);
            return SearchWithProof(set, breaker.Clauses, orbitClauses, derivation, meter);
        }
        generators.ForEach(breaker.AddComparison);
        if (PrivateSearch.Run(set, breaker.Clauses, meter, FirstSearchTicks + breaker.Clauses.Size) is { } early)
            return early;
        FurtherSwaps(set, generators, meter).ForEach(breaker.AddComparison);
        return PrivateSearch.Run(set, breaker.Clauses, meter, PrivateSearch.Endless);
    }

    /// <summary>Comparisons are left out: applying one symmetry to meet its own can break another's.</summary>
    private static Solution? SearchWithProof(
        ClauseSet set, Rows breaking, int orbitClauses, SymmetryProof derivation, Meter meter)
    {
        List<int> steps = [];
        var found = PrivateSearch.Run(set, breaking, meter, PrivateSearch.Endless, steps);
        if (found is not { Values: null })
            return found;
        meter.AllowChecking();
        return Solution.Refuted(derivation.Derive(breaking, orbitClauses, [.. steps]));
    }

    private static bool MostLookAlike(ClauseSet set, Partition partition)
    {
        int alike = 0;
        for (int literal = 0; literal < set.LiteralCount; literal++)
            alike += partition.Members(partition.CellOf(literal)).Length > 2 ? 1 : 0;
        return 2 * alike >= set.LiteralCount;
    }

    /// <summary>
    /// Swaps of rows A and B, and of B and C, give the swap of A and C. With all of them the comparisons sort the rows of a
    /// matrix, and its columns likewise, whichever swaps were found first. A swap with no other of its size is left out: it
    /// tends to move both rows and columns, and would give very many.
    /// </summary>
    private static List<Permutation> FurtherSwaps(ClauseSet set, List<Permutation> generators, Meter meter)
    {
        var found = generators.FindAll(generator => generator.IsOwnInverse);
        var swaps = found.FindAll(swap => found.Exists(other => other != swap && other.Moved.Length == swap.Moved.Length));
        int old = swaps.Count;
        var known = new RowSet();
        found.ForEach(swap => known.Add(swap.Key));
        for (int next = 0; next < swaps.Count && swaps.Count < MostSwaps; next++)
        {
            foreach (var other in found)
            {
                meter.Spend(16 * swaps[next].Moved.Length);
                var swap = swaps[next].ConjugatedBy(other);
                if (known.TryAdd(swap.Key) && swap.Preserves(set, meter))
                    swaps.Add(swap);
            }
        }
        return swaps[old..];
    }
}
