using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Csp.Posl.Syntax;

namespace ActorSat.Csp.Posl;

/// <summary>The modules that programs may name: the built-in ones, and yours.</summary>
public sealed class ModuleLibrary
{
    internal Dictionary<string, ModuleDefinition> Definitions { get; } = BuiltInModules.All.ToDictionary(each => each.Name);

    /// <summary>Adds a computation module.</summary>
    /// <typeparam name="T">It implements exactly one of the interfaces that extend <see cref="IModule"/>.</typeparam>
    /// <param name="name">What programs call it: ASCII letters, digits and underscores.</param>
    /// <param name="create">Called for each use of the module in each solver.</param>
    /// <param name="parameters">The numbers that programs may give it, at most eight.</param>
    /// <exception cref="ArgumentException">The name is faulty or taken, or the type or the parameters are faulty.</exception>
    public void Add<T>(string name, Func<ModuleSetup, T> create, params ModuleParameter[] parameters)
        where T : IModule
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(create);
        ArgumentNullException.ThrowIfNull(parameters);
        if (!Lexer.IsName(name) || Definitions.ContainsKey(name))
            throw new ArgumentException($"'{name}' is not a name, or is taken.", nameof(name));
        if (parameters.Length > ModuleDefinition.MostParameters
            || parameters.DistinctBy(each => each.Name).Count() < parameters.Length)
        {
            throw new ArgumentException("A module has at most eight parameters, with different names.", nameof(parameters));
        }
        Definitions[name] = ModuleDefinition.Of(name, create, [.. parameters]);
    }
}

/// <summary>A number that programs may give a module. One outside the bounds is refused before the program runs.</summary>
/// <param name="name">What programs call it.</param>
/// <param name="usual">Its value where a program gives none.</param>
/// <param name="lowest">The lowest value allowed.</param>
/// <param name="highest">The highest value allowed.</param>
public sealed class ModuleParameter(string name, double usual, double lowest, double highest)
{
    internal string Name => name;

    internal double Usual => usual;

    /// <summary>The only values allowed, if it is a choice.</summary>
    internal double[]? Choices { get; init; }

    internal string Allowed =>
        Choices is null
            ? $"from {Lexer.Spell(lowest)} to {Lexer.Spell(highest)}"
            : string.Join(" or ", Choices.Select(Lexer.Spell));

    internal bool Allows(double value) => Choices?.Contains(value) ?? (value >= lowest && value <= highest);
}

/// <summary>What a module is made from.</summary>
public sealed class ModuleSetup
{
    internal ModuleSetup(Machine machine, double[] arguments) => (Machine, Arguments) = (machine, arguments);

    /// <summary>The problem that is being solved.</summary>
    public IProblem Problem => Machine.Problem;

    /// <summary>The value of each parameter, in the order of their declaration.</summary>
    public IReadOnlyList<double> Arguments { get; }

    /// <summary>Random numbers that follow from the solver's seed.</summary>
    public Random Random => field ??= new Random((int)Machine.Rng.Bits(31));

    internal Machine Machine { get; }
}
