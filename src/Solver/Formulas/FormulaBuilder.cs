namespace ActorSat.Solver.Formulas;

/// <summary>Collects clauses into a <see cref="Formula"/>.</summary>
internal sealed class FormulaBuilder
{
    private const int LargestBlock = 1 << 20;

    private readonly List<ArraySegment<int>> blocks = [];

    // Whole clauses lie before block[open], which awaits the length of the open clause. Its literals end at used.
    private int[] block = new int[1024];
    private int open;
    private int used = 1;
    private int highest;

    /// <summary>The number of clauses that have been closed.</summary>
    public long ClauseCount { get; private set; }

    /// <summary>Whether <see cref="Append"/> has taken literals that no 0 has followed yet.</summary>
    public bool HasOpenClause => used > open + 1;

    public void Add(params ReadOnlySpan<int> clause)
    {
        Append(clause);
        Append(0);
    }

    /// <summary>Takes numbers as DIMACS lists them: each 0 closes a clause, and a clause may span calls.</summary>
    public void Append(params ReadOnlySpan<int> numbers)
    {
        if (numbers.Length > block.Length - used)
            MoveOpenClauseToNewBlock(numbers.Length);

        int[] words = block;
        int start = open, next = used, top = highest, closed = 0;
        foreach (int number in numbers)
        {
            // Clause ends are unpredictable, so there is no branch on them. A 0 becomes the next length slot.
            words[next] = number;
            words[start] = next - start - 1;
            int closes = number == 0 ? 1 : 0;
            start += (next - start) & -closes;
            closed += closes;
            next++;
            int sign = number >> 31;
            top = Math.Max(top, (number ^ sign) - sign);
        }
        (open, used, highest) = (start, next, top);
        ClauseCount += closed;
    }

    /// <summary>
    /// The formula over the variables 1 to <paramref name="variables"/> (or more), numbered as they were added.
    /// </summary>
    public Formula Build(int variables = 0)
    {
        int count = Math.Max(variables, highest);
        return new Formula([.. blocks, new(block, 0, open)], null, count, count, ClauseCount);
    }

    /// <summary>
    /// The formula with a variable count that follows the variables used, whatever was declared.
    /// It may renumber the clauses in place, so this must be the only formula that the builder makes.
    /// </summary>
    public Formula BuildCompact(int declaredVariables)
    {
        ArraySegment<int>[] all = [.. blocks, new(block, 0, open)];
        int[]? names = VariableGaps.CloseIfSparse(all, highest);
        int count = names is null ? highest : names.Length - 1;
        return new Formula(all, names, count, Math.Max(declaredVariables, highest), ClauseCount);
    }

    private void MoveOpenClauseToNewBlock(int room)
    {
        int carried = used - open;
        // Doubling what is carried keeps one giant clause linear in time.
        long size = Math.Max(2L * carried + room, Math.Min(2L * block.Length, LargestBlock));
        int[] larger = GC.AllocateUninitializedArray<int>((int)Math.Min(size, Array.MaxLength));
        Array.Copy(block, open, larger, 0, carried);
        if (open > 0)
            blocks.Add(new(block, 0, open));
        (block, open, used) = (larger, 0, carried);
    }
}
