using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>The signature of a computation module.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Input">What it takes. Nothing means that any input will do.</param>
/// <param name="Output">What it gives.</param>
internal sealed record Role(string Name, Kind Input, Kind Output)
{
    public static readonly Role Start = new("a start", Kind.Nothing, Kind.Configuration);
    public static readonly Role Change = new("a change", Kind.Configuration, Kind.Configuration);
    public static readonly Role Neighbourhood = new("a neighbourhood module", Kind.Configuration, Kind.Neighbourhood);
    public static readonly Role Selection = new("a selection", Kind.Neighbourhood, Kind.Decision);
    public static readonly Role Acceptance = new("an acceptance", Kind.Decision, Kind.Configuration);
    public static readonly Role Pick = new("a module that picks from a set", Kind.Set, Kind.Configuration);

    public bool Reads => Input is not (Kind.Nothing or Kind.Set);

    public bool Writes => Output == Kind.Configuration;
}

/// <summary>The problems that a module works on.</summary>
internal sealed record Requirement(string Text, Func<IProblem, bool> IsMetBy);

internal abstract record ModuleDefinition(string Name)
{
    public const int MostParameters = 8;

    private static readonly ModuleKind[] Kinds =
    [
        new(typeof(IStart), Role.Start, (machine, module) => new StartNode(machine, (IStart)module)),
        new(typeof(IChange), Role.Change, (machine, module) => new ChangeNode(machine, (IChange)module)),
        new(typeof(INeighbourhood), Role.Neighbourhood,
            (machine, module) => new NeighbourhoodNode(machine, (INeighbourhood)module)),
        new(typeof(ISelection), Role.Selection, (machine, module) => new SelectionNode(machine, (ISelection)module)),
        new(typeof(IAcceptance), Role.Acceptance, (machine, module) => new AcceptanceNode(machine, (IAcceptance)module)),
    ];

    /// <summary>A computation module, whose role follows from the interface that it implements.</summary>
    public static Computation Of<T>(string name, Func<ModuleSetup, T> create, params ModuleParameter[] parameters)
        where T : IModule
    {
        foreach (var kind in Kinds)
        {
            if (Array.TrueForAll(Kinds, each => each.Interface.IsAssignableFrom(typeof(T)) == (each == kind)))
                return new Computation(name, kind.Role, setup => kind.Node(setup.Machine, create(setup)), parameters);
        }
        throw new ArgumentException($"{typeof(T).Name} must implement exactly one kind of module.", nameof(create));
    }

    private sealed record ModuleKind(Type Interface, Role Role, Func<Machine, IModule, Node> Node);
}

internal sealed record Computation(string Name, Role Role, Func<ModuleSetup, Node> Build, params ModuleParameter[] Parameters)
    : ModuleDefinition(Name)
{
    public Requirement Needs { get; init; } = new("any problem", _ => true);

    public bool MayGiveNull { get; init; }

    /// <summary>Whether its first two parameters are the ends of a range.</summary>
    public bool TakesRange { get; init; }

    public bool AreInOrder(double[] arguments) => !TakesRange || arguments[0] <= arguments[1];

    /// <summary>All the checks that a program's use of it gets, for a module that comes in a letter.</summary>
    public bool Allows(double[] arguments, IProblem problem) =>
        arguments.Length == Parameters.Length && Parameters.Zip(arguments).All(each => each.First.Allows(each.Second))
        && AreInOrder(arguments) && Needs.IsMetBy(problem);
}

/// <summary>A communication module: for data, or with a role for the modules that it runs.</summary>
internal sealed record Reception(string Name, Role? Runs = null, bool IsSet = false) : ModuleDefinition(Name);

/// <summary>A computation module with its arguments, which is all that is ever sent of one.</summary>
internal sealed record ModuleCall(Computation Definition, double[] Arguments)
{
    public Node Build(Machine machine) => Definition.Build(new ModuleSetup(machine, Arguments));
}
