using System.Numerics;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;

namespace ActorSat.Fuzzer.Specialists;

internal enum AtMostOne
{
    Pairwise,
    Sequential,
    Binary,
}

internal enum Counter
{
    Sequential,
    Totalizer,
    TwoWayTotalizer,
    Network,
}

internal enum Xor
{
    Direct,
    Gates,
    Nands,
}

/// <summary>Writes constraints as clauses, in several of the usual encodings.</summary>
internal sealed class ClauseWriter
{
    private int variables;

    public List<int[]> Clauses { get; } = [];

    public static IEnumerable<int[]> Subsets(int[] items, int size) => size == 0 ? [[]]
        : items.SelectMany((item, i) => Subsets(items[(i + 1)..], size - 1).Select(rest => (int[])[item, .. rest]));

    public static int[] Negated(IEnumerable<int> literals) => [.. literals.Select(literal => -literal)];

    public int[] NewVariables(int count) => [.. Enumerable.Range(0, count).Select(_ => ++variables)];

    public int[][] NewMatrix(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => NewVariables(columns))];

    public void Add(params int[] clause) => Clauses.Add(clause);

    public void AddAtMost(int bound, IEnumerable<int> literals) => Clauses.AddRange(Subsets(Negated(literals), bound + 1));

    /// <summary>The bound must be from 1 to two less than the number of literals.</summary>
    public void AddAtMost(int bound, int[] literals, Counter encoding)
    {
        if (encoding == Counter.Network)
            AddLibraryEncoding(bound, literals);
        else
            Add(-Count(literals, bound + 1, encoding)[bound]);
    }

    public void AddAtMostOne(int[] literals, AtMostOne encoding)
    {
        if (encoding == AtMostOne.Pairwise || literals.Length < 3)
            AddAtMost(1, literals);
        else if (encoding == AtMostOne.Sequential)
            AddLadder(literals);
        else
            AddBinaryCodes(literals);
    }

    public void AddXor(int[] literals, bool odd, Xor encoding)
    {
        if (encoding != Xor.Direct && literals.Length > 0)
        {
            int sum = literals.Aggregate(encoding == Xor.Gates ? SumByAnds : SumByNands);
            Add(odd ? sum : -sum);
            return;
        }
        AddRelation(literals, values => int.IsOddInteger(BitOperations.PopCount((uint)values)) == odd);
    }

    /// <summary>Forbids each value that fails the test. Bit i of a value belongs to literal i.</summary>
    public void AddRelation(int[] literals, Func<int, bool> holds)
    {
        foreach (int values in Enumerable.Range(0, 1 << literals.Length).Where(values => !holds(values)))
            Add([.. literals.Select((literal, i) => (values >> i & 1) == 0 ? literal : -literal)]);
    }

    public int And(int left, int right)
    {
        int output = ++variables;
        Clauses.AddRange([-output, left], [-output, right], [output, -left, -right]);
        return output;
    }

    public List<int[]> Shuffled(Rng random) => FormulaGenerator.Scrambled(Clauses, variables, random);

    private int SumByAnds(int left, int right) => And(-And(left, right), -And(-left, -right));

    private int SumByNands(int left, int right)
    {
        int notBoth = -And(left, right);
        return -And(-And(left, notBoth), -And(right, notBoth));
    }

    /// <summary>Output i is true if more than i literals are. A sequential counter takes them one at a time.</summary>
    private int[] Count(int[] literals, int most, Counter encoding)
    {
        if (literals.Length == 1)
            return literals;
        int half = encoding == Counter.Sequential ? literals.Length - 1 : literals.Length / 2;
        int[] left = Count(literals[..half], most, encoding), right = Count(literals[half..], most, encoding);
        int[] sums = NewVariables(Math.Min(literals.Length, most));
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                if (i + j > 0 && i + j <= sums.Length)
                    Add([.. Negated([.. left[..i].TakeLast(1), .. right[..j].TakeLast(1)]), sums[i + j - 1]]);
                if (encoding == Counter.TwoWayTotalizer && i + j < sums.Length)
                    Add([.. left[i..].Take(1), .. right[j..].Take(1), -sums[i + j]]);
            }
        }
        return sums;
    }

    private void AddLibraryEncoding(int bound, int[] literals)
    {
        var formula = new SatFormula();
        formula.AddAtMost(bound, Enumerable.Range(1, literals.Length));
        var encoded = formula.Snapshot([]).Formula;
        int[] names = [0, .. literals, .. NewVariables(encoded.VariableCount - literals.Length)];
        foreach (var clause in encoded)
            Add(Array.ConvertAll([.. clause], literal => Math.Sign(literal) * names[Math.Abs(literal)]));
    }

    private void AddLadder(int[] literals)
    {
        int[] seen = NewVariables(literals.Length - 1);
        for (int i = 0; i < seen.Length; i++)
        {
            Clauses.AddRange([-literals[i], seen[i]], [-literals[i + 1], -seen[i]]);
            if (i > 0)
                Add(-seen[i - 1], seen[i]);
        }
    }

    private void AddBinaryCodes(int[] literals)
    {
        int[] bits = NewVariables(BitOperations.Log2((uint)literals.Length - 1) + 1);
        for (int i = 0; i < literals.Length; i++)
            Clauses.AddRange(bits.Select((bit, place) => (int[])[-literals[i], (i >> place & 1) == 0 ? -bit : bit]));
    }
}
