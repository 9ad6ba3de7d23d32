using ActorSat.Solver;

namespace ActorSat.Csp.Posl.Syntax;

/// <summary>Reads the body of an abstract solver.</summary>
internal sealed class TermParser(Tokens tokens)
{
    private static readonly string[] ParallelOperators = ["both", "min", "max", "race", "union", "intersect", "minus"];
    private static readonly string[] Operators = [.. ParallelOperators, "or", "chance"];

    private readonly ExpressionParser expressions = new(tokens);

    /// <summary>Reads up to the closing word or bracket, and that too.</summary>
    public Term ParseUntil(string closer)
    {
        bool parallel = closer == "}";
        List<Term> steps = [Pairs(parallel)];
        while (tokens.At("->"))
        {
            if (parallel)
                throw NotParallel();
            tokens.Take();
            steps.Add(Pairs(parallel));
        }
        if (!tokens.Skip(closer))
        {
            throw tokens.Expected($"an operator or '{closer}'",
                $"join modules with ->, or close what is open with {closer}", [closer, "else", .. Operators]);
        }
        return steps is [var only] ? only : new Sequence(steps);
    }

    private Term Pairs(bool parallel)
    {
        var left = Primary();
        string first = tokens.Current.Text;
        while (tokens.At(Operators))
        {
            if (!tokens.At(first))
            {
                throw tokens.Source.Error(tokens.Current, $"it is not clear whether '{first}' or {tokens.Current} comes first",
                    $"add brackets, as in [A {first} B] {tokens.Current.Text} C");
            }
            if (parallel && !tokens.At(ParallelOperators))
                throw NotParallel();
            var at = tokens.Take();
            var chance = at.Text == "chance" ? Chance() : null;
            left = tokens.Shallow(new Pair(at, left, Primary(), parallel, chance));
        }
        return left;
    }

    private Expression Chance()
    {
        const string Hint = "write A chance(0.3) B";
        tokens.Expect("(", Hint);
        var chance = expressions.Parse();
        tokens.Expect(")", Hint);
        return chance;
    }

    private Term Primary() => tokens.Current.Text switch
    {
        "[" or "{" => Group(),
        "if" => Conditional(),
        "while" => new Cycle(tokens.Take(), expressions.Parse(), Group()),
        "forever" => new Cycle(tokens.Take(), null, Group()),
        "send" => tokens.Nested(Send),
        _ => ModuleName(),
    };

    private Use ModuleName()
    {
        var name = tokens.ExpectName("a module", "name a module, or start with [, {, if, while, forever or send");
        // A name that something other than an operator follows is mostly a misspelt keyword.
        if (!tokens.At([.. Operators, "->", "]", "}", ")", "end"])
            && Source.Nearest(name, ["while", "forever", "send"]) is { } hint)
        {
            throw tokens.Source.Error(name, $"{name} cannot be followed by {tokens.Current}", hint);
        }

        return new Use(name);
    }

    private Term Group()
    {
        if (!tokens.At("[", "{"))
            throw tokens.Expected("'['", tokens.At("=") ? "compare with ==" : "put the modules in square brackets");
        string closer = tokens.Take().Text == "[" ? "]" : "}";
        return tokens.Nested(() => ParseUntil(closer));
    }

    private Conditional Conditional() =>
        new(tokens.Take(), expressions.Parse(), Group(),
            !tokens.Skip("else") ? null : tokens.At("if") ? tokens.Nested(Conditional) : Group());

    private Send Send()
    {
        var at = tokens.Take();
        bool module = tokens.Skip("module");
        tokens.Expect("(", "write send(A) for its output, or send module(A) for the module itself");
        var body = ParseUntil(")");
        if (module && body is not Use)
            throw tokens.Source.Error(at, "only a single module can be sent, as its name and parameters", "write send module(V)");
        if (tokens.Skip("as"))
            return new Send(at, body, tokens.ExpectName("the name of the jack", "write send(A min B) as better"), module);
        return body is Use
            ? new Send(at, body, body.At, module)
            : throw tokens.Source.Error(at, "connections need a name for what is sent here", "write send(A min B) as better");
    }

    private UserException NotParallel() =>
        tokens.Source.Error(tokens.Current, $"{tokens.Current} cannot run its two sides in parallel",
            $"group it with [ ]; the operators for {{ }} are {string.Join(", ", ParallelOperators)}");
}
