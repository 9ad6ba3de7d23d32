namespace ActorSat.Csp.Search;

internal enum Measure
{
    /// <summary>The place in the input.</summary>
    Position,

    /// <summary>The constraints that a variable is in.</summary>
    Degree,

    /// <summary>Its constraints with variables that have no value yet.</summary>
    ForwardDegree,

    /// <summary>Its values that go with all values given so far.</summary>
    Domain,

    DomainOverDegree,
}

/// <summary>Which variable comes next: the one with the least or the greatest measure, and of equals the earliest.</summary>
internal sealed record Ordering(string Name, Measure Measure, bool Greatest)
{
    public static Ordering MaxDegree { get; } = new("max-degree", Measure.Degree, true);

    /// <summary>The nine of Goldman, Ngoko and Trystram, section 4.2.1.</summary>
    public static IReadOnlyList<Ordering> All { get; } =
    [
        new("lexicographic", Measure.Position, false),
        new("min-degree", Measure.Degree, false),
        MaxDegree,
        new("min-forward-degree", Measure.ForwardDegree, false),
        new("max-forward-degree", Measure.ForwardDegree, true),
        new("min-domain", Measure.Domain, false),
        new("max-domain", Measure.Domain, true),
        new("min-domain/degree", Measure.DomainOverDegree, false),
        new("max-domain/degree", Measure.DomainOverDegree, true),
    ];

    public static Ordering? Named(string name) =>
        All.FirstOrDefault(ordering => ordering.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public int FirstVariable(Network network) => Measure switch
    {
        Measure.Position => 0,
        Measure.Degree or Measure.ForwardDegree => Array.IndexOf(
            network.Degrees, Greatest ? network.Degrees.Max() : network.Degrees.Min()),
        _ => ChooseByDomain(network, network.Sizes, new bool[network.Count]),
    };

    /// <summary>All variables in order, starting with a given one. Null if the order depends on the values tried.</summary>
    public int[]? FixedOrder(Network network, int first)
    {
        var others = Enumerable.Range(0, network.Count).Where(variable => variable != first);
        return Measure switch
        {
            Measure.Position => [first, .. others],
            Measure.Degree => [first, .. others.OrderBy(variable => Rank(network.Degrees[variable]))],
            Measure.ForwardDegree => ByForwardDegree(network, first, others),
            _ => null,
        };
    }

    /// <summary>The next variable by one of the two measures that read the domains' present sizes.</summary>
    public int ChooseByDomain(Network network, int[] sizes, bool[] assigned)
    {
        int[]? degrees = Measure == Measure.DomainOverDegree ? network.Degrees : null;
        int best = -1;
        long bestSize = 0, bestDegree = 0, sign = Rank(1);
        for (int variable = 0; variable < sizes.Length; variable++)
        {
            // Cross-multiplied, so that a degree of 0 needs no care.
            int degree = degrees is null ? 1 : degrees[variable];
            if (!assigned[variable] && (best < 0 || sign * (sizes[variable] * bestDegree - bestSize * degree) < 0))
                (best, bestSize, bestDegree) = (variable, sizes[variable], degree);
        }
        return best;
    }

    private int Rank(int measure) => Greatest ? -measure : measure;

    // Forward degrees depend on which variables have values and not on the values, so the order is known in advance.
    private int[] ByForwardDegree(Network network, int first, IEnumerable<int> others)
    {
        int[] degrees = [.. network.Degrees], order = new int[network.Count];
        var waiting = new SortedSet<(int Rank, int Variable)>(others.Select(variable => (Rank(degrees[variable]), variable)));
        for (int depth = 0; depth < order.Length; depth++)
        {
            order[depth] = depth == 0 ? first : waiting.Min.Variable;
            waiting.Remove((Rank(degrees[order[depth]]), order[depth]));
            foreach (var arc in network.Arcs[order[depth]])
            {
                if (waiting.Remove((Rank(degrees[arc.Other]), arc.Other)))
                    waiting.Add((Rank(--degrees[arc.Other]), arc.Other));
            }
        }
        return order;
    }
}
