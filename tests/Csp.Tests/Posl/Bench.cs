using System.Text.RegularExpressions;
using ActorSat.Csp.Posl;
using ActorSat.Solver.Formulas;

namespace ActorSat.Csp.Tests.Posl;

/// <summary>Three digits, whose cost is 1 more than their sum, so that no program ends early with a solution.</summary>
internal class Digits : IProblem, ICostModel
{
    public string Name => "digits";

    public int Size => 3;

    public int Lowest => 0;

    public int Highest => 9;

    public virtual Shape Shape => Shape.Free;

    public ICostModel NewCostModel() => this;

    public bool IsSolution(ReadOnlySpan<int> values) => false;

    public virtual long Load(ReadOnlySpan<int> values) => 1 + values.ToArray().Sum();

    public long Delta(ReadOnlySpan<int> values, Move move) => move.Target - values[move.Variable];

    public long Apply(ReadOnlySpan<int> values, Move move) => Delta(values, move);

    public long Blame(ReadOnlySpan<int> values, int variable) => values[variable];
}

/// <summary>
/// Runs the body of a solver with modules that show what happens. A module in the body is written as its call with
/// underscores, so that put_1_5 stands for put(1, 5). CM1 and CM2 are communication modules.
/// </summary>
internal sealed partial class Bench
{
    public Bench()
    {
        ModuleParameter[] three = [new("a", 0, 0, 1e6), new("b", 0, 0, 1e6), new("c", 0, 0, 1e6)];
        Modules.Add("start", setup => new Start(Whole(setup)), three);
        Modules.Add("put", setup =>
            new Act(each => each.Apply(new Move(MoveKind.Assign, Whole(setup)[0], Whole(setup)[1]))), three);
        Modules.Add("show", _ => new Act(each => Log.Add(string.Concat(each.Values.ToArray()))));
        Modules.Add("say", setup => new Act(_ => Log.Add($"{setup.Arguments[0]}")), three);
        Modules.Add("work", setup => new Act(_ => setup.Machine.Ticks += Whole(setup)[0]), three);
        Modules.Add("values", setup => new Values(Whole(setup)), three);
        Modules.Add("list", _ => new Listing(Seen));
    }

    public ModuleLibrary Modules { get; } = new();

    public IProblem Problem { get; init; } = new Digits();

    /// <summary>The modules of CM1 and CM2.</summary>
    public string Reception { get; init; } = "last";

    public List<string> Log { get; } = [];

    /// <summary>The moves that the module list has seen.</summary>
    public List<Move> Seen { get; } = [];

    public static string Shipped(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "shipped", name));

    /// <summary>
    /// Random clauses of three literals, some with repeats or tautologies. All are true for some hidden assignment.
    /// </summary>
    public static Formula PlantedFormula(int variables, int clauses, int seed)
    {
        var random = new Random(seed);
        int[] hidden = [.. Enumerable.Range(1, variables).Select(variable => random.Next(2) * 2 * variable - variable)];
        int Any() => hidden[random.Next(variables)];
        var builder = new FormulaBuilder();
        for (int clause = 0; clause < clauses; clause++)
            builder.Add(Any(), Any() * (2 * random.Next(2) - 1), -Any());
        return builder.Build(variables);
    }

    /// <summary>A built-in problem, or for "cnf" a satisfiable formula.</summary>
    public static IProblem ProblemOf(string spec) =>
        spec == "cnf" ? BuiltInProblems.Cnf(PlantedFormula(60, 250, 1)) : BuiltInProblems.Parse(spec);

    public static List<Letter> Letters(PoslSolver solver)
    {
        List<Letter> letters = [];
        while (solver.TryTakeLetter(out var letter))
            letters.Add(letter);
        return letters;
    }

    public SolverSet Compile(string body, string connections = "")
    {
        string[] names =
            [.. Words().Matches(body).Select(match => match.Value).Distinct().Where(word => CallOf(word) is not null)];
        string source = $"""
            abstract solver a computation: {string.Join(", ", names)} communication: CM1, CM2 begin {body} end
            solver s implements a computation: {string.Join(", ", names.Select(CallOf))} communication: {Reception}, {Reception}
            {connections}
            """;
        return SolverSet.Compile(source, "bench.posl", Problem, Modules);
    }

    /// <summary>
    /// Runs to the end in the shortest slices, so that every test also pauses wherever it can. Returns the log.
    /// </summary>
    public string Run(string body, params Letter[] mail)
    {
        var solver = Compile(body).Create(0, seed: 1);
        Assert.All(mail, letter => Assert.True(solver.Deliver(letter)));
        while (solver.Run(1) == SolverStatus.Running)
            Assert.InRange(solver.Ticks, 0, 10_000_000);
        return string.Join(' ', Log);
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Words();

    [GeneratedRegex(@"^([a-z_]*[a-z])((_\d+)*)$")]
    private static partial Regex NameAndNumbers();

    private static int[] Whole(ModuleSetup setup) => [.. setup.Arguments.Select(argument => (int)argument)];

    private string? CallOf(string word) =>
        NameAndNumbers().Match(word).Groups is [_, var name, var numbers, _] && Modules.Definitions.ContainsKey(name.Value)
            ? $"{name.Value}({numbers.Value.TrimStart('_').Replace('_', ',')})"
            : null;

    private sealed class Start(int[] digits) : IStart
    {
        public void Fill(Span<int> values) => digits.CopyTo(values);
    }

    private sealed class Act(Action<Configuration> act) : IChange
    {
        public void Change(Configuration configuration) => act(configuration);
    }

    /// <summary>A variable takes the values from one to another.</summary>
    private sealed class Values(int[] arguments) : INeighbourhood
    {
        public void AddMoves(Configuration configuration, MoveList moves) =>
            moves.Add(new MoveRange(new Move(MoveKind.Assign, arguments[0], arguments[1]), arguments[2] - arguments[1] + 1));
    }

    private sealed class Listing(List<Move> seen) : ISelection
    {
        public void Begin() => seen.Clear();

        public bool Consider(Configuration configuration, ReadOnlySpan<MoveRange> ranges)
        {
            seen.AddRange(ranges.ToArray().SelectMany(range => Enumerable.Range(0, range.Count).Select(index => range[index])));
            return true;
        }

        public Move Finish(Configuration configuration) => default;
    }
}
