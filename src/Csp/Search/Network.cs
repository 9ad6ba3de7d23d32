using ActorSat.Csp.Problems;
using ActorSat.Solver;

namespace ActorSat.Csp.Search;

/// <summary>A constraint as one of its variables sees it.</summary>
/// <param name="Other">The other variable.</param>
/// <param name="Width">Words in a row.</param>
/// <param name="Rows">For each value of this variable, one bit for each value of the other that goes with it.</param>
internal readonly record struct Arc(int Other, int Width, ulong[] Rows);

/// <summary>A problem as bit tables, which all workers share. A value is known by its place in its domain.</summary>
internal sealed class Network
{
    // Words of tables plus pairs entered into them, which bounds both memory (8 bytes each) and the time to build.
    private const long MostEffort = 100_000_000;

    public Network(Problem problem)
    {
        Sizes = [.. problem.Variables.Select(variable => variable.Domain.Length)];
        // The constraints of a group mostly have one relation on the same domains, and then share their tables.
        (Relation Relation, int[] First, int[] Second) KeyOf(Constraint constraint) =>
            (constraint.Relation, problem.Variables[constraint.First].Domain, problem.Variables[constraint.Second].Domain);
        var keys = problem.Constraints.Select(KeyOf).Distinct().ToList();
        long effort = 0;
        foreach (var (relation, first, second) in keys)
        {
            effort += relation.Pairs.Length + (long)first.Length * WordsFor(second.Length)
                + (long)second.Length * WordsFor(first.Length);
            if (effort > MostEffort)
                throw new UserException($"the constraints' tables would take more than {MostEffort * 8 / 1_000_000} MB");
        }
        var tables = keys.ToDictionary(key => key, key => (
            Forth: Tabulate(key.Relation.Supports, key.Relation.Pairs, key.First, key.Second),
            Back: Tabulate(key.Relation.Supports, key.Relation.Pairs.Select(Swap), key.Second, key.First)));

        var arcs = Array.ConvertAll(Sizes, _ => new List<Arc>());
        foreach (var constraint in problem.Constraints)
        {
            var (forth, back) = tables[KeyOf(constraint)];
            arcs[constraint.First].Add(new Arc(constraint.Second, WordsFor(Sizes[constraint.Second]), forth));
            arcs[constraint.Second].Add(new Arc(constraint.First, WordsFor(Sizes[constraint.First]), back));
        }
        Arcs = Array.ConvertAll(arcs, list => list.ToArray());
        Degrees = Array.ConvertAll(arcs, list => list.Count);
    }

    public int Count => Sizes.Length;

    public int[] Sizes { get; }

    /// <summary>How many constraints each variable is in.</summary>
    public int[] Degrees { get; }

    public Arc[][] Arcs { get; }

    public static int WordsFor(int bits) => (bits + 63) >> 6;

    private static (int, int) Swap((int First, int Second) pair) => (pair.Second, pair.First);

    /// <summary>Bits beyond the last column mean nothing: no domain has them set.</summary>
    private static ulong[] Tabulate(bool supports, IEnumerable<(int, int)> pairs, int[] rowValues, int[] columnValues)
    {
        int width = WordsFor(columnValues.Length);
        // Pairs that hold for every row are collected in one more row.
        int anyRow = rowValues.Length;
        ulong[] rows = new ulong[(anyRow + 1) * width];
        bool[] full = new bool[anyRow + 1];
        foreach (var (rowValue, columnValue) in pairs)
        {
            int row = rowValue == Relation.Any ? anyRow : Array.BinarySearch(rowValues, rowValue);
            if (row >= 0 && columnValue == Relation.Any)
                full[row] = true;
            else if (row >= 0 && Array.BinarySearch(columnValues, columnValue) is >= 0 and int column)
                rows[row * width + (column >> 6)] |= 1UL << column;
        }
        for (int row = 0; row < anyRow; row++)
        {
            ulong always = full[row] || full[anyRow] ? ulong.MaxValue : 0;
            for (int word = 0; word < width; word++)
            {
                ulong listed = always | rows[row * width + word] | rows[anyRow * width + word];
                rows[row * width + word] = supports ? listed : ~listed;
            }
        }
        return rows;
    }
}
