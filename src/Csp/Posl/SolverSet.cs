using ActorSat.Csp.Posl.Checking;
using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Syntax;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Csp.Posl;

/// <summary>A checked program: its solvers and their connections. Immutable, and the same wherever it is compiled.</summary>
internal sealed class SolverSet
{
    public const int MaxSourceLength = 1_000_000;
    public const int MaxSolvers = 4096;

    private readonly IReadOnlyList<Member> members;

    private SolverSet(IProblem problem, IReadOnlyList<Member> members)
    {
        (Problem, this.members) = (problem, members);
        Names = [.. members.Select(member => member.Name)];
    }

    /// <summary>The text of examples/posl/probsat.posl.</summary>
    public static string ProbSatSource
    {
        get
        {
            using var reader = new StreamReader(typeof(SolverSet).Assembly.GetManifestResourceStream("probsat.posl")!);
            return reader.ReadToEnd();
        }
    }

    public IProblem Problem { get; }

    public IReadOnlyList<string> Names { get; }

    public int Count => members.Count;

    public bool HasConnections => members.Any(member => member.Wires.Count > 0);

    /// <summary>Bytes that are not UTF-8 do no harm in a comment, and are refused with their place anywhere else.</summary>
    public static string ReadSource(string path)
    {
        using var input = InputFile.Open(path);
        using var reader = new StreamReader(UnicodeText.AsUtf8(input, InputFile.NameOf(path)));
        char[] text = new char[MaxSourceLength + 1];
        int length = reader.ReadBlock(text);
        return length <= MaxSourceLength ? new string(text, 0, length) : throw TooLong(InputFile.NameOf(path));
    }

    public static SolverSet Compile(string source, string fileName, IProblem problem, ModuleLibrary? modules = null)
    {
        if (source.Length > MaxSourceLength)
            throw TooLong(fileName);
        Layout.Check(problem);
        var text = new Source(fileName, source);
        var program = new ProgramParser(new Tokens(text)).Parse();
        var plans = new SolverChecker(text, problem, modules ?? new ModuleLibrary()).Check(program);
        return new SolverSet(problem, new Wiring(text, plans).Connect(program));
    }

    /// <param name="index">Which solver.</param>
    /// <param name="seed">Its own seed.</param>
    /// <param name="seconds">The clock for conditions on time. Without it, time is counted in ticks.</param>
    public PoslSolver Create(int index, long seed, Func<double>? seconds = null) => new(members[index], Problem, seed, seconds);

    private static UserException TooLong(string name) =>
        new($"{name}: a POSL program may have at most {MaxSourceLength:N0} characters; is this the right file?");
}
