namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Finds a formula's symmetries, and searches it privately with clauses that break them. Those keep it satisfiable but
/// do not follow from it, so only the answer may leave.
/// </summary>
internal static class SymmetrySpecialist
{
    private const long DetectionTicks = 2_000_000_000;

    // A private search gets less time than the workers, so a small group does not make up for it.
    private const int LeastGroupBits = 4;
    private const int MostSwaps = 400;

    public static Solution? Solve(ClauseSet set, Budget budget)
    {
        if (set.VariableCount == 0)
            return null;
        var graph = Partition.GraphOf(set, budget);
        var partition = new Partition(graph, set.LiteralCount, budget);
        if (!MostLookAlike(set, partition))
            return null;
        budget.Allow(DetectionTicks, Pace.Promising);
        var chain = new StabiliserChain(set, partition, budget);
        var generators = new GeneratorSearch(set, partition, new Partition(graph, set.LiteralCount, budget), budget).Find(chain);
        var breaker = new SymmetryBreaker(set, chain.Order, budget);
        if (breaker.AddOrbitClauses(generators) < LeastGroupBits)
            return null;
        generators.ForEach(breaker.AddComparison);
        FurtherSwaps(set, generators, budget).ForEach(breaker.AddComparison);
        budget.Allow(PrivateSearch.Endless, Pace.Promising);
        return PrivateSearch.Run(set, breaker.Clauses, budget, PrivateSearch.Endless);
    }

    private static bool MostLookAlike(ClauseSet set, Partition partition) => set.VariableCount
        <= Enumerable.Range(0, set.LiteralCount).Count(literal => partition.Members(partition.CellOf(literal)).Length > 2);

    /// <summary>
    /// Swaps of rows A and B, and of B and C, give the swap of A and C. With all of them the comparisons sort the rows of a
    /// matrix, and its columns likewise, whichever swaps were found first.
    /// </summary>
    private static List<Permutation> FurtherSwaps(ClauseSet set, List<Permutation> generators, Budget budget)
    {
        var found = generators.FindAll(generator => generator.IsOwnInverse);
        List<Permutation> swaps = [.. found];
        var known = new RowSet();
        found.ForEach(swap => known.Add(swap.Key));
        for (int next = 0; next < swaps.Count && swaps.Count < MostSwaps; next++)
        {
            foreach (var other in found)
            {
                budget.Spend(32 * swaps[next].Moved.Length);
                var swap = swaps[next].ConjugatedBy(other);
                if (known.TryAdd(swap.Key) && swap.Preserves(set, budget))
                    swaps.Add(swap);
            }
        }
        return swaps[found.Count..];
    }
}
