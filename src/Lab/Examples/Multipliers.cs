namespace ActorSat.Lab.Examples;

/// <summary>Two ways to multiply words of one width into a product of twice that width.</summary>
internal static class Multipliers
{
    /// <summary>Long multiplication: one ripple-carry adder for each row of partial products.</summary>
    public static int[] ByRows(Circuit circuit, int[] a, int[] b)
    {
        int[] product = Circuit.Constant(0, 2 * a.Length);
        for (int row = 0; row < b.Length; row++)
        {
            int[] partial = [.. a.Select(bit => circuit.And(bit, b[row]))];
            circuit.Add(product[row..(row + a.Length)], partial).CopyTo(product, row);
        }
        return product;
    }

    /// <summary>Column compression: a tree of adders reduces the bits of each weight to one, and carries to the next.</summary>
    public static int[] ByColumns(Circuit circuit, int[] a, int[] b)
    {
        Queue<int>[] columns = [.. Enumerable.Range(0, 2 * a.Length + 1).Select(_ => new Queue<int>())];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
                columns[i + j].Enqueue(circuit.And(a[i], b[j]));
        }
        int[] product = new int[2 * a.Length];
        for (int weight = 0; weight < product.Length; weight++)
        {
            var column = columns[weight];
            while (column.Count > 1)
            {
                var (sum, carry) = circuit.FullAdder(Take(column), Take(column), Take(column));
                column.Enqueue(sum);
                columns[weight + 1].Enqueue(carry);
            }
            product[weight] = Take(column);
        }
        return product;
    }

    private static int Take(Queue<int> column) => column.TryDequeue(out int signal) ? signal : Circuit.False;
}
