using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;

namespace ActorSat.Lab.Examples;

/// <summary>A family of example formulas, with the sizes that it allows.</summary>
internal sealed record ExampleKind(string Name, string Unit, int Smallest, int Default, int Largest, ExampleKind.Recipe Make)
{
    private const double ThresholdRatio = 4.26;
    private const long MostRandomClauses = 50_000_000;

    public delegate Formula Recipe(int size, ulong seed, double ratio);

    public static IReadOnlyList<ExampleKind> All { get; } =
    [
        new("factor", "bits", 2, 20, 32, (bits, seed, _) => ArithmeticExamples.Factor(bits, seed)),
        new("miter", "bits", 2, 8, 32, (bits, _, _) => ArithmeticExamples.Miter(bits)),
        new("pigeons", "holes", 1, 9, 400, (holes, _, _) => ClassicExamples.Pigeons(holes)),
        new("random", "variables", 3, 200, 10_000_000, Random),
        new("unroll", "steps", 1, 2_000, 120_000, (steps, seed, _) => UnrolledMachine.Build(steps, seed)),
        new("semiprimes", "numbers", 1, 10, 1_000, (count, seed, _) => ArithmeticExamples.Semiprimes(count, seed))
        {
            Comments = ArithmeticExamples.SemiprimeComments,
        },
    ];

    /// <summary>What goes above the header, for a size and a seed.</summary>
    private Func<int, ulong, IEnumerable<string>> Comments { get; init; } = (_, _) => [];

    /// <summary>Makes a formula or a script, and returns what writes it. The same arguments always give the same bytes.</summary>
    public static Action<Stream> Writer(string name, int? size, ulong seed, double? ratio)
    {
        if (name != BankTransfers.Kind)
        {
            var formula = Generate(name, size, seed, ratio);
            var kind = All.Single(kind => kind.Name == name);
            string comments = string.Concat(kind.Comments(size ?? kind.Default, seed).Select(comment => $"c {comment}\n"));
            return stream =>
            {
                stream.Write(Encoding.ASCII.GetBytes(comments));
                DimacsWriter.Write(formula, stream);
            };
        }
        RefuseRatio(name, ratio);
        var (clauses, queries) = BankTransfers.Build(size, seed);
        return stream => DimacsWriter.WriteScript(clauses, queries, stream);
    }

    /// <summary>The same arguments always give the same formula.</summary>
    public static Formula Generate(string name, int? size = null, ulong seed = 0, double? ratio = null)
    {
        var kind = All.FirstOrDefault(kind => kind.Name == name)
            ?? throw new UserException(
                $"unknown kind '{name}': choose {string.Join(", ", All.Select(kind => kind.Name))}, {BankTransfers.Kind}");
        if (size < kind.Smallest || size > kind.Largest)
            throw new UserException($"--size {size}: {name} takes {kind.Smallest} to {kind.Largest} {kind.Unit}");
        RefuseRatio(name, ratio);
        return kind.Make(size ?? kind.Default, seed, ratio ?? ThresholdRatio);
    }

    private static void RefuseRatio(string name, double? ratio)
    {
        if (ratio is not null && name != "random")
            throw new UserException($"--ratio is for random formulas, not for {name}");
    }

    private static Formula Random(int variables, ulong seed, double ratio) =>
        ratio > 0 && ratio * variables <= MostRandomClauses
            ? ClassicExamples.Random(variables, (long)Math.Round(ratio * variables), seed)
            : throw new UserException($"--ratio {ratio}: it must be above 0 and give at most {MostRandomClauses} clauses");
}
