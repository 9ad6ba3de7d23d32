using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class CheckpointTests : IDisposable
{
    // Saved from the first reduction below. No release may stop reading it.
    private const string Version1 =
        "QWN0b3JTYXQgY2hlY2twb2ludCAxCl9qAWJ8RpBzTLF0MdDwIA5jf5iGgTJEom58XjqzXAfhQEtMAAEAAAAAAAAAGPz//wMAAAACAAAAuAsAAK"
        + "APAADAtLP/AgAAAAEAAACgDwAAQEtMAAIAAAABAAAASPT//6APAAACAAAAAgAAAKAPAAC7tLP/vKL3wBQW/PYP08IajOk1mg==";

    private const int Gone = VariableNames.Eliminated;

    // The user's names are sparse, and are closed up to 1..5.
    private static readonly Formula Original = Sparse(1000, -2000, 3000, 0, 4000, 5_000_000, 0);

    // Variable 2 is eliminated, and the reduced formula's last variable is invented.
    private static readonly SimplifiedFormula First = Reduced(origins: [0, 1, 3, 4, 5, 6], inside: [Gone, 0, Gone, 2, 4, 6]);

    // Here 1 is eliminated, 3 is false, and 5 is the opposite of 4.
    private static readonly SimplifiedFormula Second =
        Reduced(origins: [0, 2, 4], inside: [Gone, Gone, 0, VariableNames.False, 2, 3]);

    private static readonly SharedClause[] Pool =
        [new([-1], 0), new([2, 3, -4], 2), new([3, 4], 1), new([-2, 3], 1), new([3, -5], 2)];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");
    private readonly List<string> warnings = [];
    private readonly string path;

    public CheckpointTests() =>
        File.WriteAllBytes(path = Path.Combine(folder.FullName, "saved"), Convert.FromBase64String(Version1));

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Version_1_is_what_is_written()
    {
        File.Delete(path);
        var checkpoint = Open(Original);
        Assert.Empty(checkpoint.Resume(First));
        checkpoint.Close(Pool);

        Assert.Equal(Version1, Convert.ToBase64String(File.ReadAllBytes(path)));
    }

    [Fact]
    public void The_same_simplification_gets_every_clause_back()
    {
        Assert.Equal(Spell(Pool), Spell(Open(Original).Resume(First)));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Another_simplification_gets_what_it_can_use_and_saves_the_rest_again()
    {
        var checkpoint = Open(Original);

        var usable = checkpoint.Resume(Second);
        checkpoint.Close([.. usable]);

        Assert.Equal(["0: 2"], Spell(usable));
        Assert.Contains("1 of its 5 clauses are dropped", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(["0: 3", "0: -1", "1: 3 4", "1: -2 3"], Spell(Open(Original).Resume(First)));
    }

    [Fact]
    public void What_one_real_simplification_implies_holds_in_every_model_of_another()
    {
        int resumed = 0;
        for (int seed = 0; seed < 8; seed++)
        {
            var formula = RandomFormula(new Rng(seed));
            if (Simplify(formula, "engine.techniques.eliminate=off") is not { } first || Simplify(formula) is not { } second)
                continue;
            File.Delete(path);
            var checkpoint = Open(formula);
            checkpoint.Resume(first);
            checkpoint.Close(Learn(first.Formula));

            foreach (var clause in Open(formula).Resume(second).Take(30))
            {
                Assert.True(Implies(second.Formula, clause), $"seed {seed}: {Spell([clause])[0]}");
                resumed++;
            }
        }
        Assert.InRange(resumed, 30, int.MaxValue);
    }

    [Fact]
    public void Another_formula_is_refused() => Refused("of another formula", Sparse(1000, 2000, 3000, 0, 4000, 5_000_000, 0));

    [Fact]
    public void Any_changed_byte_and_any_cut_is_refused()
    {
        byte[] whole = File.ReadAllBytes(path);
        for (int at = 0; at < whole.Length; at++)
        {
            File.WriteAllBytes(path, [.. whole[..at], (byte)(whole[at] ^ 2), .. whole[(at + 1)..]]);
            Refused(at < 20 ? "not a checkpoint" : at < 22 ? "not version 1" : "its checksum is wrong", Original);
            File.WriteAllBytes(path, whole[..at]);
            Refused("the file is left as it is", Original);
        }
    }

    private static Formula Sparse(params int[] numbers)
    {
        var builder = new FormulaBuilder();
        builder.Append(numbers);
        return builder.BuildCompact(0);
    }

    private static SimplifiedFormula Reduced(int[] origins, int[] inside) =>
        new(new FormulaBuilder().Build(origins.Length - 1), origins, new ModelMap(5, inside, new Reconstruction()));

    private static string[] Spell(IEnumerable<SharedClause> clauses) =>
        [.. clauses.Select(clause => $"{clause.Glue}: {string.Join(' ', clause.Literals.ToArray())}")];

    /// <summary>Near the threshold, with some units and equivalences for simplification to find.</summary>
    private static Formula RandomFormula(Rng rng)
    {
        int Literal() => (1 + rng.Below(120)) * (rng.Coin() ? 1 : -1);
        var builder = new FormulaBuilder();
        builder.Add(Literal());
        for (int pair = 0; pair < 4; pair++)
        {
            var (left, right) = (Literal(), Literal());
            builder.Append(left, right, 0, -left, -right, 0);
        }
        for (int clause = 0; clause < 460; clause++)
            builder.Add(Literal(), Literal(), Literal());
        return builder.Build();
    }

    private static EngineOptions Options(params string[] changes) =>
        SettingsReader.With(["engine.first-conflicts=0", "engine.lucky=off", .. changes]).ConfigurationOf(0, 0).Options;

    private static SimplifiedFormula? Simplify(Formula formula, params string[] changes)
    {
        using var presolve = new Presolve(formula, Options(changes), null);
        bool open = presolve.SearchBriefly(() => true) == Answer.Unknown && presolve.Simplify(() => true) == Answer.Unknown;
        return open ? presolve.Simplified : null;
    }

    private static SharedClause[] Learn(Formula formula)
    {
        using var engine = new WorkerEngine(formula, Options(), logProof: false);
        engine.StartExporting(new ExportLimits(8, 8, 8));
        engine.Run(10_000_000);
        List<SharedClause> learned = [];
        engine.TakeExports(learned);
        return [.. learned.Where(clause => clause.Size > 0)];
    }

    private static bool Implies(Formula formula, SharedClause clause)
    {
        var builder = new FormulaBuilder();
        foreach (var each in formula)
            builder.Add(each);
        foreach (int literal in clause.Literals)
            builder.Add(-literal);
        using var engine = new Engine(builder.Build(), new EngineOptions());
        return engine.Run(1L << 40) == Answer.Unsatisfiable;
    }

    private Checkpoint Open(Formula formula) => new(new CheckpointPath(path), formula, poolLiterals: 1000, warnings.Add);

    private void Refused(string cause, Formula formula)
    {
        byte[] before = File.ReadAllBytes(path);
        Assert.Contains(cause, Assert.Throws<UserException>(() => Open(formula)).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(path));
    }
}
