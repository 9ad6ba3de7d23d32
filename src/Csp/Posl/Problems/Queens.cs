namespace ActorSat.Csp.Posl.Problems;

/// <summary>The row of the queen in each column. The cost is the number of pairs that share a diagonal.</summary>
internal sealed class Queens(int size) : IProblem
{
    public string Name => $"queens:{size}";

    public int Size => size;

    public int Lowest => 1;

    public int Highest => size;

    public Shape Shape => Shape.Permutations;

    public ICostModel NewCostModel() => new QueensCost(size);

    public bool IsSolution(ReadOnlySpan<int> values) => Solutions.AreQueens(values.ToArray(), size);
}

internal sealed class QueensCost(int size) : CostModel
{
    // The queens on each diagonal, by row + column and by row - column + size.
    private readonly int[] rising = new int[2 * size + 1], falling = new int[2 * size + 1];

    public override Effort Effort => new(Load: size + 4, Delta: 1, Apply: 4, Blame: 1);

    public override long Load(ReadOnlySpan<int> values)
    {
        Array.Clear(rising);
        Array.Clear(falling);
        long cost = 0;
        for (int column = 0; column < values.Length; column++)
            cost += Put(column, values[column]);
        return cost;
    }

    public override long Delta(ReadOnlySpan<int> values, Move move)
    {
        int a = move.Variable, b = move.Target, rowA = values[a], rowB = values[b];
        if (a == b)
            return 0;
        // Two queens that attack each other still do after their swap. That pair is counted out twice, and never in.
        int mutual = Math.Abs(a - b) == Math.Abs(rowA - rowB) ? 2 : 0;
        return Crossing(a, rowB) + Crossing(b, rowA) - (Crossing(a, rowA) - 2) - (Crossing(b, rowB) - 2) + mutual;
    }

    public override long Apply(ReadOnlySpan<int> values, Move move)
    {
        int a = move.Variable, b = move.Target;
        return a == b ? 0 : -Take(a, values[a]) - Take(b, values[b]) + Put(a, values[b]) + Put(b, values[a]);
    }

    public override long Blame(ReadOnlySpan<int> values, int variable) => Crossing(variable, values[variable]) - 2;

    public override void Blames(ReadOnlySpan<int> values, int first, Span<long> blames)
    {
        // As in the base, but with the call inlined: on a large board, adaptive search spends most of its time here.
        for (int index = 0; index < blames.Length; index++)
            blames[index] = Blame(values, first + index);
    }

    private int Crossing(int column, int row) => rising[row + column] + falling[row - column + size];

    private int Put(int column, int row) => rising[row + column]++ + falling[row - column + size]++;

    private int Take(int column, int row) => --rising[row + column] + --falling[row - column + size];
}
