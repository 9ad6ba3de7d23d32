namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Constraints that each say: at least so many of these literals are true.</summary>
internal sealed class Cardinalities
{
    public RowSet Literals { get; } = new();

    public List<int> Bounds { get; } = [];

    /// <summary>How many say more than a clause does.</summary>
    public int Strong { get; private set; }

    /// <summary>Sorts the literals. Of several constraints on the same literals, the first is kept.</summary>
    public void Add(Span<int> literals, int bound)
    {
        literals.Sort();
        if (!Literals.TryAdd(literals))
            return;
        Bounds.Add(bound);
        Strong += bound > 1 ? 1 : 0;
    }
}
