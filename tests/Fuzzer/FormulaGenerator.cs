using System.Numerics;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Fuzzer;

/// <summary>Seeded small formulas, about half satisfiable, with the structure that each simplification looks for.</summary>
internal sealed class FormulaGenerator
{
    private readonly Rng random;
    private readonly List<int[]> clauses = [];
    private int variables;

    private FormulaGenerator(long seed) => random = new Rng(seed);

    /// <param name="seed">Picks the kind of formula and all its details.</param>
    /// <param name="scale">Roughly the number of variables at most.</param>
    public static List<int[]> Generate(long seed, int scale)
    {
        var generator = new FormulaGenerator(seed);
        generator.Fill(generator.Between(Math.Max(scale / 3, 4), scale));
        // Circuit sweeping finds the gates best in an encoder's own numbering.
        return Scrambled(generator.clauses, generator.variables, generator.random, renumber: generator.random.Coin());
    }

    public static Formula ToFormula(IEnumerable<int[]> clauses)
    {
        var builder = new FormulaBuilder();
        foreach (int[] clause in clauses)
            builder.Add(clause);
        return builder.Build();
    }

    private void Fill(int size)
    {
        switch (random.Below(7))
        {
            case 0:
                variables = size;
                AddRandom(size * Between(40, 48) / 10, 3, 3);
                break;
            case 1:
                variables = size;
                AddRandom(size * Between(1, 9) / 10, 2, 2);
                AddRandom(size * Between(4, 7), 3, 6);
                break;
            case 2 or 3:
                AddMiter(size);
                break;
            case 4:
                AddParities(Math.Min(size, 36));
                break;
            case 5:
                AddColouring(size);
                break;
            default:
                variables = size / 2;
                for (int gate = 0; gate < size / 2; gate++)
                    AddGate(random.Below(5), [.. Enumerable.Range(0, 5).Select(_ => AnyLiteral())]);
                AddRandom(size * Between(10, 22) / 10, 3, 3);
                break;
        }
        if (random.Below(4) == 0)
            AddRandom(Between(1, 3), 1, 2);
    }

    private int Between(int lowest, int highest) => lowest + random.Below(highest - lowest + 1);

    private int Signed(int variable) => random.Coin() ? variable : -variable;

    private int AnyLiteral() => Signed(Between(1, variables));

    private void AddRandom(int count, int shortest, int longest)
    {
        for (int i = 0; i < count; i++)
            clauses.Add([.. Enumerable.Range(0, Between(shortest, longest)).Select(_ => AnyLiteral())]);
    }

    /// <summary>Two copies of a circuit, the second sometimes built otherwise or wrongly, and a claim that they differ.</summary>
    private void AddMiter(int size)
    {
        variables = Math.Max(size / 5, 2);
        List<int> left = [.. Enumerable.Range(1, variables)], right = [.. left];
        for (int gate = 0; gate < size * 2 / 5; gate++)
        {
            int kind = random.Below(5);
            int[] picks = [.. Enumerable.Range(0, 5).Select(_ => Signed(Between(Math.Max(1, left.Count - 12), left.Count)))];
            int[] Wires(List<int> side) => [.. picks.Select(pick => Math.Sign(pick) * side[Math.Abs(pick) - 1])];
            left.Add(AddGate(kind, Wires(left)));
            int[] wires = Wires(right);
            if (random.Below(size) == 0)
                wires[0] = -wires[0];
            right.Add(random.Below(5) == 0 ? AddInParts(kind, wires) : AddGate(kind, wires));
        }
        clauses.Add([.. Enumerable.Range(1, Math.Min(Between(1, 6), left.Count)).Select(back => Xor(left[^back], right[^back]))]);
    }

    private int AddGate(int kind, int[] wires) => kind switch
    {
        0 => And(wires[..2]),
        1 => Xor(wires[..2]),
        2 => IfThenElse(wires[0], wires[1], wires[2]),
        3 => And(wires),
        _ => Xor(wires[..(3 + (wires[4] >>> 31))]),
    };

    private int AddInParts(int kind, int[] wires) => kind switch
    {
        0 => IfThenElse(wires[0], wires[1], wires[0]),
        1 => IfThenElse(wires[0], -wires[1], wires[1]),
        2 => -And(-And(wires[0], wires[1]), -And(-wires[0], wires[2])),
        3 => And(And(wires[..3]), And(wires[3..])),
        _ => Xor([And(wires[0]), .. wires[1..(3 + (wires[4] >>> 31))]]),
    };

    private int And(params int[] inputs)
    {
        int output = ++variables;
        clauses.AddRange(inputs.Select(input => new[] { -output, input }));
        clauses.Add([output, .. inputs.Select(input => -input)]);
        return output;
    }

    private int Xor(params int[] inputs)
    {
        AddEvenParity([++variables, .. inputs]);
        return variables;
    }

    private int IfThenElse(int condition, int then, int otherwise)
    {
        int output = ++variables;
        clauses.AddRange([[-condition, -then, output], [-condition, then, -output]]);
        clauses.AddRange([[condition, -otherwise, output], [condition, otherwise, -output]]);
        return output;
    }

    private void AddEvenParity(int[] literals)
    {
        for (uint pattern = 0; pattern < 1 << literals.Length; pattern++)
        {
            if (BitOperations.PopCount(pattern) % 2 == 1)
                clauses.Add([.. literals.Select((literal, i) => ((pattern >> i) & 1) == 1 ? -literal : literal)]);
        }
    }

    private void AddParities(int size)
    {
        variables = size;
        for (int count = size * Between(6, 10) / 10; count > 0; count--)
            AddEvenParity([.. Enumerable.Range(0, Between(2, 5)).Select(_ => AnyLiteral())]);
        AddRandom(size / 2, 2, 4);
    }

    /// <summary>Its pairwise at-most-one clauses are what variable addition compresses.</summary>
    private void AddColouring(int size)
    {
        int colours = Between(3, 6), nodes = Math.Max(size / colours, 2), density = Between(25, 95);
        variables = nodes * colours;
        for (int node = 0; node < nodes; node++)
        {
            int first = node * colours + 1;
            clauses.Add([.. Enumerable.Range(first, colours)]);
            for (int a = 0; a < colours; a++)
                clauses.AddRange(Enumerable.Range(0, a).Select(b => new[] { -first - a, -first - b }));
            for (int other = 0; other < node; other++)
            {
                if (random.Below(100) < density)
                    clauses.AddRange(Enumerable.Range(0, colours).Select(c => new[] { -first - c, -(other * colours + 1) - c }));
            }
        }
    }

    /// <summary>The same formula with other numbers, signs and orders.</summary>
    public static List<int[]> Scrambled(List<int[]> clauses, int variables, Rng random, bool renumber = true)
    {
        int[] names = [.. Enumerable.Range(1, variables).Select(variable => random.Coin() ? variable : -variable)];
        if (renumber)
            random.Shuffle<int>(names);
        int[][] scrambled = [.. clauses.Select(clause => clause.Select(l => Math.Sign(l) * names[Math.Abs(l) - 1]).ToArray())];
        foreach (int[] clause in scrambled)
            random.Shuffle<int>(clause);
        random.Shuffle<int[]>(scrambled);
        return [.. scrambled];
    }
}
