using System.Globalization;

namespace ActorSat.Csp.Posl.Syntax;

/// <summary>Reads declarations and connections.</summary>
internal sealed class ProgramParser(Tokens tokens)
{
    public const int MostDeclarations = 500, LongestList = 200, MostBodyTokens = 5000;

    private static readonly string[] Statements = ["abstract", "solver", "connect", "run"];
    private static readonly string[] Sections = ["parameters", "computation", "communication"];

    private readonly ExpressionParser expressions = new(tokens);
    private readonly ProgramTree program = new([], [], [], []);

    public ProgramTree Parse()
    {
        while (tokens.Current.Kind != TokenKind.End)
            Statement();
        return program.Solvers.Count > 0
            ? program
            : throw tokens.Source.Error(tokens.Current, "the program declares no solver",
                "add one: solver NAME implements ABSTRACT_SOLVER computation: MODULES");
    }

    private void Statement()
    {
        if (tokens.At("abstract", "solver") && program.Abstracts.Count + program.Solvers.Count == MostDeclarations)
        {
            throw tokens.Source.Error(tokens.Current, $"a program may have at most {MostDeclarations} declarations",
                "make copies of a solver with run [NAME(COUNT)]");
        }
        if (tokens.Skip("abstract"))
        {
            program.Abstracts.Add(AbstractSolver());
        }
        else if (tokens.Skip("solver"))
        {
            program.Solvers.Add(ConcreteSolver());
        }
        else if (tokens.Skip("connect"))
        {
            program.Connections.Add(Connection());
        }
        else if (tokens.Skip("run"))
        {
            program.Unconnected.AddRange(Endpoints(connected: false));
        }
        else
        {
            throw tokens.Expected("'abstract solver', 'solver', 'connect' or 'run'",
                "start a statement with one of these; the items of a list need commas between them",
                [.. Statements, .. Sections]);
        }
    }

    private AbstractSolver AbstractSolver()
    {
        const string Hint = "write abstract solver NAME computation: I, V, S, A begin ... end";
        tokens.Expect("solver", Hint);
        var name = tokens.ExpectName("the name of the abstract solver", Hint);
        var (parameters, computation, communication) =
            ReadSections(Parameter, () => tokens.ExpectName("a name for a module", Hint));
        if (!tokens.Skip("begin"))
            throw tokens.Expected("'begin'", Hint, ["begin", .. Sections]);

        int start = tokens.Taken;
        var body = new TermParser(tokens).ParseUntil("end");
        return tokens.Taken - start <= MostBodyTokens
            ? new AbstractSolver(name, parameters, computation, communication, body)
            : throw tokens.Source.Error(name, $"a solver may have at most {MostBodyTokens} tokens",
                "use cycles for what repeats");
    }

    private ConcreteSolver ConcreteSolver()
    {
        const string Hint = "write solver NAME implements ABSTRACT_SOLVER computation: MODULES";
        var name = tokens.ExpectName("the name of the solver", Hint);
        tokens.Expect("implements", Hint);
        var implements = tokens.ExpectName("the name of an abstract solver", Hint);
        var (parameters, computation, communication) = ReadSections(NumberArgument, ModuleArgument);
        return new ConcreteSolver(name, implements, parameters, computation, communication);
    }

    private (List<TParameter>, List<TModule>, List<TModule>) ReadSections<TParameter, TModule>(
        Func<TParameter> parameter, Func<TModule> module)
    {
        List<TParameter> parameters = [];
        List<TModule> computation = [], communication = [];
        for (HashSet<string> seen = []; tokens.At(Sections);)
        {
            var section = tokens.Take();
            if (!seen.Add(section.Text))
                throw tokens.Source.Error(section, $"{section} comes twice", "join the two lists");
            tokens.Expect(":", $"write {section.Text}: and then a list");
            if (section.Text == "parameters")
                parameters = tokens.List(LongestList, parameter);
            else
                (section.Text == "computation" ? computation : communication).AddRange(tokens.List(LongestList, module));
        }
        return (parameters, computation, communication);
    }

    private Parameter Parameter() =>
        new(tokens.ExpectName("a parameter", "write K, or K = 5"), tokens.Skip("=") ? expressions.Parse() : null);

    private Argument<Expression> NumberArgument()
    {
        var at = tokens.Current;
        var value = expressions.Parse();
        return value is Variable && tokens.Skip("=") ? new(value.At, at, expressions.Parse()) : new(null, at, value);
    }

    private Argument<Call> ModuleArgument()
    {
        const string Hint = "write a list such as permutation, adaptive, S = best, metropolis(0.5)";
        var first = tokens.ExpectName("a module", Hint);
        bool named = tokens.Skip("=");
        var call = new Call(named ? tokens.ExpectName("a module", Hint) : first, []);
        if (tokens.Skip("(") && !tokens.Skip(")"))
        {
            call.Arguments.AddRange(tokens.List(LongestList, NumberArgument));
            tokens.Expect(")", "put commas between the arguments, and close the bracket");
        }
        return new(named ? first : null, first, call);
    }

    private Connection Connection()
    {
        var jacks = Endpoints(connected: true);
        if (!tokens.At("to", "ring"))
            throw tokens.Expected("'to', 'to all' or 'ring'", "write connect [sender.A] to [receiver.CM]", "ring");
        var at = tokens.Take();
        var topology = at.Text == "ring" ? Topology.Ring : tokens.Skip("all") ? Topology.OneToAll : Topology.OneToOne;
        return new Connection(at, jacks, topology, Endpoints(connected: true), tokens.Skip("times") ? Count() : 1);
    }

    private List<Endpoint> Endpoints(bool connected)
    {
        string hint = connected ? "write a list such as [sender.A, other.A(3)]" : "write a list such as [walker, other(3)]";
        tokens.Expect("[", hint);
        var endpoints = tokens.List(SolverSet.MaxSolvers, () => Endpoint(connected, hint));
        tokens.Expect("]", hint);
        return endpoints;
    }

    private Endpoint Endpoint(bool connected, string hint)
    {
        var endpoint = new Endpoint(tokens.ExpectName("the name of a solver", hint), null, 1);
        if (connected)
        {
            tokens.Expect(".", hint);
            endpoint = endpoint with { Module = tokens.ExpectName("the name of one of its modules", hint) };
        }
        if (tokens.Skip("("))
        {
            endpoint = endpoint with { Copies = Count() };
            tokens.Expect(")", hint);
        }
        return endpoint;
    }

    private int Count()
    {
        if (!int.TryParse(tokens.Current.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            || count is < 1 or > SolverSet.MaxSolvers)
        {
            throw tokens.Expected($"a whole number from 1 to {SolverSet.MaxSolvers}",
                $"a program may have at most {SolverSet.MaxSolvers} solvers");
        }
        tokens.Take();
        return count;
    }
}
