using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Specialists;

namespace ActorSat.Fuzzer.Specialists;

/// <summary>
/// Shows near-misses to each specialist alone. A model is checked against the formula, and a refutation against brute
/// force or, past its reach, the plain engine. After each refutation it must try again with a proof, which is checked.
/// </summary>
internal sealed class SpecialistTester(Func<Formula, SpecialistOptions, Finding?>? specialists = null)
{
    public static readonly IReadOnlyDictionary<string, SpecialistOptions> Alone = new Dictionary<string, SpecialistOptions>
    {
        ["parity"] = SpecialistOptions.None with { Parity = true },
        ["counting"] = SpecialistOptions.None with { Counting = true },
        ["enumeration"] = SpecialistOptions.None with { Enumeration = true },
        ["symmetry"] = SpecialistOptions.None with { Symmetry = true },
    };

    private readonly Dictionary<(string Specialist, Answer Answer), int> tally = [];
    private readonly Dictionary<string, int> proved = [];

    public string Tally => string.Join("; ", Alone.Keys.Select(name =>
        $"{name} found {Count(name, Answer.Satisfiable)} models and {Count(name, Answer.Unsatisfiable)} refutations, "
        + $"and proved {Proved(name)}"));

    /// <summary>With no pauses, but not for ever.</summary>
    public static Finding? Run(Formula formula, SpecialistOptions options)
    {
        int slices = 0;
        return SpecialistRunner.Run(formula, options, (_, _) => ++slices < 1000);
    }

    /// <summary>What the checker says of their proof: of each step, if it is short. Null if they give none.</summary>
    public static Verdict? Prove(Formula formula, SpecialistOptions options, int mostSlices = 20_000)
    {
        int slices = 0;
        if (SpecialistRunner.Run(formula, options, (_, _) => ++slices < mostSlices, prove: true) is not { Model: null } finding)
            return null;
        using var bytes = new MemoryStream();
        var writer = new DratWriter(bytes, text: false, formula.HighestName);
        finding.WriteProof(formula, writer);
        writer.Flush();
        bytes.Position = 0;
        return bytes.Length < 1 << 20
            ? ProofChecker.CheckEveryStep(formula, bytes, "proof", requireRefutation: true)
            : ProofChecker.Check(formula, bytes, "proof");
    }

    public int Proved(string specialist) => proved.GetValueOrDefault(specialist);

    public int Count(string specialist, Answer answer) => tally.GetValueOrDefault((specialist, answer));

    /// <summary>Null, or the fault with the shrunk formula.</summary>
    public string? Test(long seed)
    {
        var clauses = NearMisses.Generate(seed, scale: (int)((ulong)seed % 4 * 2 / 3));
        string? name = Alone.Keys.FirstOrDefault(name => FaultOf(name, clauses) is not null);
        return name is null ? null : FaultReport.Of($"seed {seed}, {name}", clauses, smaller => FaultOf(name, smaller));
    }

    private static bool IsSatisfiable(List<int[]> clauses, Formula formula)
    {
        if (BruteForce.IsSatisfiable(clauses) is bool known)
            return known;
        using var engine = new Engine(formula, new EngineOptions());
        return engine.Run(long.MaxValue / 2) == Answer.Satisfiable;
    }

    private string? FaultOfProof(string name, Formula formula)
    {
        // Enumeration may have no proof of practical size, and one of 40 MB takes a debug build minutes to check.
        var verdict = name == "enumeration" ? Prove(formula, Alone[name], mostSlices: 100) : Prove(formula, Alone[name]);
        if (verdict is null)
            return name == "enumeration" || specialists is not null ? null : "it has no proof of its refutation";
        proved[name] = Proved(name) + 1;
        return verdict.Verified ? null : verdict.Reason;
    }

    private string? FaultOf(string name, List<int[]> clauses)
    {
        var formula = FormulaGenerator.ToFormula(clauses);
        try
        {
            if ((specialists ?? Run)(formula, Alone[name]) is not { } finding)
                return null;
            tally[(name, finding.Answer)] = Count(name, finding.Answer) + 1;
            if (finding.Model is null)
                return IsSatisfiable(clauses, formula) ? "it refuted a satisfiable formula" : FaultOfProof(name, formula);
            return ModelChecker.Check(formula, finding.Model) is { Verified: false } verdict ? verdict.Reason : null;
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            return error.ToString();
        }
    }
}
