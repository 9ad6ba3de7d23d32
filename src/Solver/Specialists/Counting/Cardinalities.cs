namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Constraints that each say: at least so many of these literals are true.</summary>
internal sealed class Cardinalities
{
    public RowSet Literals { get; } = new();

    public List<int> Bounds { get; } = [];

    /// <summary>For those that were seen in a few trials of an encoding, and have yet to be shown to follow from it.</summary>
    public Dictionary<int, CounterEncoding> Encodings { get; } = [];

    /// <summary>The literals of those that say more than a clause does.</summary>
    public int StrongSize { get; private set; }

    /// <summary>Whether the formula is largely about counting. A circuit has a small clique here and there.</summary>
    public bool Prevail => 3 * StrongSize >= Literals.Size;

    /// <summary>Sorts the literals. Of several constraints on the same literals, the first is kept.</summary>
    public void Add(Span<int> literals, int bound, CounterEncoding? encoding = null)
    {
        literals.Sort();
        if (!Literals.TryAdd(literals))
            return;
        if (encoding is not null)
            Encodings[Bounds.Count] = encoding;
        Bounds.Add(bound);
        StrongSize += bound > 1 ? literals.Length : 0;
    }
}
