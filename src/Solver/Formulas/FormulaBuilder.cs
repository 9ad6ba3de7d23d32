namespace ActorSat.Solver.Formulas;

/// <summary>Collects clauses into a <see cref="Formula"/>.</summary>
internal sealed class FormulaBuilder
{
    private const int LargestBlock = 1 << 20;

    private readonly List<ArraySegment<int>> blocks = [];
    private int[] block = new int[1024];
    private int used;
    private int highest;
    private long clauseCount;

    public void Add(params ReadOnlySpan<int> clause)
    {
        if (used + clause.Length + 1 > block.Length)
        {
            blocks.Add(new(block, 0, used));
            block = GC.AllocateUninitializedArray<int>(Math.Max(clause.Length + 1, Math.Min(2 * block.Length, LargestBlock)));
            used = 0;
        }
        block[used++] = clause.Length;
        foreach (int literal in clause)
        {
            block[used++] = literal;
            highest = Math.Max(highest, Math.Abs(literal));
        }
        clauseCount++;
    }

    /// <summary>The formula over the variables 1 to <paramref name="variables"/> (or more), numbered as they were added.</summary>
    public Formula Build(int variables = 0)
    {
        int count = Math.Max(variables, highest);
        return new Formula([.. blocks, new(block, 0, used)], null, count, count, clauseCount);
    }
}
