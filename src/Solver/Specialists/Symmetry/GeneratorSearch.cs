namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Finds symmetries along a chain, from its end: for each link, those that fix the earlier links and move this one. It
/// refines two partitions side by side and leaves in place whatever it can, as saucy does, so that it finds swaps of
/// two rows rather than products of many. It does not backtrack far, and so may miss some.
/// </summary>
internal sealed class GeneratorSearch(ClauseSet set, Partition left, Partition right, Meter meter)
{
    private readonly Orbits orbits = new(set.LiteralCount);
    private readonly List<Permutation> generators = [];

    /// <summary>The left partition must be at the chain's end, and the right one at its start.</summary>
    public List<Permutation> Find(StabiliserChain chain)
    {
        chain.Links.ForEach(link => right.Isolate(link.Literal));
        for (int level = chain.Links.Count - 1; level >= 0; level--)
            FillOrbit(chain.Links[level].Literal, chain.Links[level].Splits);
        return generators;
    }

    private void FillOrbit(int literal, int splits)
    {
        Undo(splits);
        // Literals in small orbits have the most in common with this one, so the simplest symmetries lead to them.
        int[] targets = [.. right.Members(right.CellOf(literal))];
        meter.Spend(8 * targets.Length);
        Array.Sort(Array.ConvertAll(targets, orbits.SizeOf), targets);
        HashSet<int> unreachable = [];
        foreach (int target in targets)
        {
            if (orbits.Of(target) == orbits.Of(literal) || unreachable.Contains(orbits.Of(target)))
                continue;
            if (left.Isolate(literal) == right.Isolate(target) && Complete() is { } generator)
            {
                generators.Add(generator);
                orbits.Add(generator);
            }
            else
            {
                unreachable.Add(orbits.Of(target));
            }
            Undo(splits);
        }
    }

    private Permutation? Complete()
    {
        meter.Spend(3 * set.LiteralCount);
        foreach (bool inPlace in (ReadOnlySpan<bool>)[true, false])
        {
            for (int literal = 0; literal < set.LiteralCount; literal++)
            {
                bool due = !left.IsAlone(literal) && (!inPlace || left.CellOf(literal) == right.CellOf(literal));
                if (due && !Pair(literal))
                    return null;
            }
        }
        var found = new Permutation(Enumerable.Range(0, set.VariableCount), literal => right.Members(left.CellOf(literal))[0]);
        return found.Preserves(set, meter) ? found : null;
    }

    /// <summary>Isolates the literal on the left, and on the right one that has the same effect: itself, if possible.</summary>
    private bool Pair(int literal)
    {
        int cell = left.CellOf(literal), splits = right.Splits;
        ulong trace = left.Isolate(literal);
        if (right.CellOf(literal) == cell && Matches(literal))
            return true;
        return Array.Exists(right.Members(cell).ToArray(), other => other != literal && Matches(other));

        bool Matches(int other)
        {
            if (right.Isolate(other) == trace)
                return true;
            right.Undo(splits);
            return false;
        }
    }

    private void Undo(int splits)
    {
        left.Undo(splits);
        right.Undo(splits);
    }
}
