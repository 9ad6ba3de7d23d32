// A problem and a module of your own for POSL: magic squares, and a change that shakes a stuck search.
using ActorSat.Csp.Posl;

const string Source = """
    abstract solver shaking
      computation: I, V, S, A, Shake
    begin
      I -> forever [while stale < 500 [V -> S -> A] -> Shake]
    end

    solver magician implements shaking
      computation: permutation, conflicts, tabu_best(1, 5), always, shuffle(swaps = 3)

    run [magician(2)]
    """;

var modules = new ModuleLibrary();
modules.Add("shuffle", setup => new Shuffle(setup.Random, (int)setup.Arguments[0]), new ModuleParameter("swaps", 2, 1, 100));

var square = new MagicSquare(7);
using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var result = new PoslProgram(Source, square, modules).Solve(seed: 1, limit.Token);

Console.WriteLine(result.IsSolved
    ? $"A {square.Name}: solved, and every line adds up to {result.Values.Take(square.Order).Sum()}"
    : $"A {square.Name}: none found");
foreach (int[] row in result.Values.Chunk(square.Order))
    Console.WriteLine("  " + string.Join(' ', row.Select(value => $"{value,2}")));

/// <summary>The numbers from 1 to order², row by row, with one sum in all rows and columns and both diagonals.</summary>
internal sealed class MagicSquare(int order) : IProblem
{
    public int Order => order;

    public string Name => $"magic square of order {order}";

    public int Size => order * order;

    public int Lowest => 1;

    public int Highest => Size;

    public Shape Shape => Shape.Permutations;

    public ICostModel NewCostModel() => new LineSums(order);

    public bool IsSolution(ReadOnlySpan<int> values)
    {
        int[][] rows = [.. values.ToArray().Chunk(order)];
        int[] sums =
        [
            .. rows.Select(row => row.Sum()),
            .. Enumerable.Range(0, order).Select(column => rows.Sum(row => row[column])),
            rows.Select((row, index) => row[index]).Sum(),
            rows.Select((row, index) => row[^(index + 1)]).Sum(),
        ];
        return sums.Distinct().Count() == 1;
    }
}

/// <summary>The cost is how far all lines together are from the magic sum.</summary>
internal sealed class LineSums(int order) : ICostModel
{
    // Rows, then columns, then the two diagonals.
    private readonly int[] excess = new int[2 * order + 2];

    private readonly int[][] linesOfCell = [.. Enumerable.Range(0, order * order).Select(cell => Lines(order, cell).ToArray())];

    public long Load(ReadOnlySpan<int> values)
    {
        Array.Fill(excess, -order * (order * order + 1) / 2);
        for (int cell = 0; cell < values.Length; cell++)
            Add(cell, values[cell]);
        return excess.Sum(Math.Abs);
    }

    public long Delta(ReadOnlySpan<int> values, Move move)
    {
        long delta = Apply(values, move);
        Transfer(move.Variable, move.Target, values[move.Target] - values[move.Variable]);
        return delta;
    }

    public long Apply(ReadOnlySpan<int> values, Move move) =>
        Transfer(move.Target, move.Variable, values[move.Target] - values[move.Variable]);

    public long Blame(ReadOnlySpan<int> values, int variable)
    {
        long blame = 0;
        foreach (int line in linesOfCell[variable])
            blame += Math.Abs(excess[line]);
        return blame;
    }

    private static IEnumerable<int> Lines(int order, int cell)
    {
        var (row, column) = Math.DivRem(cell, order);
        yield return row;
        yield return order + column;
        if (row == column)
            yield return 2 * order;
        if (row + column == order - 1)
            yield return 2 * order + 1;
    }

    private long Transfer(int from, int to, int amount) => Add(from, -amount) + Add(to, amount);

    private long Add(int cell, int amount)
    {
        long delta = 0;
        foreach (int line in linesOfCell[cell])
        {
            delta += Math.Abs(excess[line] + amount) - Math.Abs(excess[line]);
            excess[line] += amount;
        }
        return delta;
    }
}

/// <summary>Makes some random swaps, whatever they cost.</summary>
internal sealed class Shuffle(Random random, int swaps) : IChange
{
    public void Change(Configuration configuration)
    {
        int size = configuration.Values.Length;
        for (int swap = 0; swap < swaps; swap++)
            configuration.Apply(new Move(MoveKind.Swap, random.Next(size), random.Next(size)));
    }
}
