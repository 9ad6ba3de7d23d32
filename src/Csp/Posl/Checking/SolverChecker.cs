using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Syntax;

namespace ActorSat.Csp.Posl.Checking;

/// <summary>Gives each solver's parameters and modules to its abstract solver, and has the body checked with them.</summary>
internal sealed class SolverChecker(Source source, IProblem problem, ModuleLibrary modules)
{
    private readonly Dictionary<string, ModuleDefinition> library = new(modules.Definitions);
    private readonly Dictionary<string, double> everywhere =
        new() { ["size"] = problem.Size, ["infinity"] = double.PositiveInfinity };

    public Dictionary<string, Plan> Check(ProgramTree program)
    {
        RefuseRepeats(program.Abstracts.Select(each => each.Name));
        RefuseRepeats(program.Solvers.Select(each => each.Name));
        program.Abstracts.ForEach(CheckNames);
        var abstracts = program.Abstracts.ToDictionary(each => each.Name.Text);
        return program.Solvers.ToDictionary(solver => solver.Name.Text, solver =>
            abstracts.TryGetValue(solver.Implements.Text, out var outline)
                ? Check(solver, outline)
                : throw source.Unknown(solver.Implements, $"there is no abstract solver {solver.Implements}", abstracts.Keys,
                    $"declare it: abstract solver {solver.Implements.Text} computation: ... begin ... end"));
    }

    /// <summary>All that can be checked without a solver that implements it.</summary>
    private void CheckNames(AbstractSolver outline)
    {
        RefuseRepeats(outline.Parameters.Select(each => each.Name).Concat(outline.Computation).Concat(outline.Communication));
        if (outline.Parameters.Find(each => everywhere.ContainsKey(each.Name.Text) || ExpressionChecker.IsMeasure(each.Name.Text))
            is { } taken)
        {
            throw source.Error(taken.Name, $"{taken.Name} already has a meaning in conditions",
                "give the parameter another name");
        }
        CheckUses(outline.Body, [.. outline.Computation.Concat(outline.Communication).Select(name => name.Text)]);
    }

    private void CheckUses(Term term, HashSet<string> declared)
    {
        IEnumerable<Term> parts = term switch
        {
            Sequence sequence => sequence.Steps,
            Pair pair => [pair.Left, pair.Right],
            Conditional choice => choice.Else is null ? [choice.Then] : [choice.Then, choice.Else],
            Cycle cycle => [cycle.Body],
            Send send => [send.Body],
            _ when declared.Contains(term.At.Text) => [],
            _ => throw source.Unknown(term.At, $"the abstract solver declares no module {term.At}", declared,
                $"declare it before begin: computation: {term.At.Text}"),
        };
        foreach (var part in parts)
            CheckUses(part, declared);
    }

    private void RefuseRepeats(IEnumerable<Token> names)
    {
        HashSet<string> seen = [];
        foreach (var name in names.Where(name => !seen.Add(name.Text)))
            throw source.Error(name, $"{name} is declared twice", "rename one of the two");
    }

    private Plan Check(ConcreteSolver solver, AbstractSolver outline)
    {
        var constants = new Dictionary<string, double>(everywhere);
        var expressions = new ExpressionChecker(source, constants);
        var given = Match(solver.Parameters, [.. outline.Parameters.Select(each => each.Name.Text)], "parameter", outline.Name);
        foreach (var (parameter, value) in outline.Parameters.Zip(given))
        {
            constants[parameter.Name.Text] = expressions.Constant(value?.Value ?? parameter.Usual
                ?? throw source.Error(solver.Name, $"{solver.Name} gives no value for the parameter {parameter.Name}",
                    $"add parameters: {parameter.Name.Text} = NUMBER"));
        }

        var calls = Bind(solver.Computation, outline.Computation, "computation")
            .ToDictionary(each => each.Name, each => CheckCall(each.Call, expressions));
        List<Outlet> outlets =
        [
            .. Bind(solver.Communication, outline.Communication, "communication")
                .Select(each => CheckOutlet(each.Name, each.Call)),
        ];
        var body = new TermChecker(source, expressions, solver.Name, calls, outlets);
        var root = body.Check(outline.Body, DataType.Nothing);
        return new Plan(root.Build, body.Cycles, body.Jacks, outlets, library);

        IEnumerable<(string Name, Call Call)> Bind(List<Argument<Call>> arguments, List<Token> names, string section) =>
            names.Zip(Match(arguments, [.. names.Select(name => name.Text)], $"{section} module", outline.Name),
                (name, argument) => (name.Text, argument?.Value
                    ?? throw source.Error(solver.Name, $"{solver.Name} gives no {section} module for {name}",
                        $"after {section}: list one for each of {string.Join(", ", names.Select(each => each.Text))}")));
    }

    /// <summary>The argument for each name, where there is one.</summary>
    private Argument<T>?[] Match<T>(List<Argument<T>> arguments, List<string> names, string what, Token owner)
    {
        var matched = new Argument<T>?[names.Count];
        foreach (var (place, argument) in arguments.Index())
        {
            int index = argument.Name is { } name ? names.IndexOf(name.Text) : place;
            if (index < 0)
                throw source.Unknown(argument.At, $"{owner} has no {what} {argument.Name}", names, "leave it out");
            if (index >= names.Count)
            {
                throw source.Error(argument.At, $"this is one {what} too many for {owner}",
                    names.Count == 0 ? "leave it out" : $"it has only {string.Join(", ", names)}");
            }
            matched[index] = matched[index] is null
                ? argument
                : throw source.Error(argument.At, $"the {what} '{names[index]}' is given twice", "leave one of the two out");
        }
        return matched;
    }

    private T Find<T>(Token name, string section, string otherSection)
        where T : ModuleDefinition =>
        !library.TryGetValue(name.Text, out var definition)
            ? throw source.Unknown(name, $"there is no {section} module {name}",
                [.. library.Values.OfType<T>().Select(each => each.Name)])
            : definition as T
            ?? throw source.Error(name, $"{name} is no {section} module",
                $"list it, and its abstract module, under {otherSection}:");

    private Outlet CheckOutlet(string name, Call call)
    {
        var reception = Find<Reception>(call.Name, "communication", "computation");
        Match(call.Arguments, [], "parameter", call.Name);
        return new Outlet(name, reception);
    }

    private ModuleCall CheckCall(Call call, ExpressionChecker expressions)
    {
        var module = Find<Computation>(call.Name, "computation", "communication");
        if (!module.Needs.IsMetBy(problem))
        {
            var others =
                library.Values.OfType<Computation>().Where(each => each.Role == module.Role && each.Needs.IsMetBy(problem));
            throw source.Error(call.Name, $"{call.Name} needs {module.Needs.Text}, which {Source.Printable(problem.Name)} is not",
                $"choose another problem, or one of {string.Join(", ", others.Select(each => each.Name))}");
        }
        var given = Match(call.Arguments, [.. module.Parameters.Select(each => each.Name)], "parameter", call.Name);
        double[] arguments = [.. module.Parameters.Zip(given, Value)];
        return module.AreInOrder(arguments)
            ? new ModuleCall(module, arguments)
            : throw source.Error(call.Name, $"'{module.Parameters[0].Name}' is above '{module.Parameters[1].Name}'",
                "exchange them");

        double Value(ModuleParameter parameter, Argument<Expression>? argument)
        {
            double value = argument is null ? parameter.Usual : expressions.Constant(argument.Value);
            return argument is null || parameter.Allows(value)
                ? value
                : throw source.Error(argument.At, $"'{parameter.Name}' of {call.Name} cannot be {Lexer.Spell(value)}",
                    $"it must be {parameter.Allowed}");
        }
    }
}
