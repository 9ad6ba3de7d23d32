using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl.Checking;

/// <summary>The type of what passes between two modules.</summary>
internal readonly record struct DataType(Kind Kind, bool MayBeNull = false)
{
    public static DataType Nothing => new(Kind.Nothing, MayBeNull: true);

    public override string ToString() => Kind switch
    {
        Kind.Nothing => "nothing",
        Kind.Set => "a set of configurations",
        _ => "a " + Kind.ToString().ToLowerInvariant(),
    } + (MayBeNull && Kind != Kind.Nothing ? " or NULL" : "");
}

/// <summary>A module or compound that has been checked.</summary>
/// <param name="Output">What it gives.</param>
/// <param name="Reads">Whether it may need the configuration of its input, or pass that on.</param>
/// <param name="Writes">Whether it may change the configuration of its lane.</param>
/// <param name="Build">Makes its nodes for one solver.</param>
internal sealed record Checked(DataType Output, bool Reads, bool Writes, Func<Machine, Node> Build);

/// <summary>Where a solver sends. It carries modules of one role, or else configurations.</summary>
internal sealed record Jack(string Name, Role? Carries);

/// <summary>Where a solver receives.</summary>
internal sealed record Outlet(string Name, Reception Module);

/// <summary>A checked solver declaration, from which any number of solvers can be made.</summary>
internal sealed record Plan(
    Func<Machine, Node> Build, int Cycles, List<Jack> Jacks, List<Outlet> Outlets,
    IReadOnlyDictionary<string, ModuleDefinition> Library);

/// <summary>One solver of the set.</summary>
internal sealed record Member(string Name, Plan Plan, List<Wire> Wires);
