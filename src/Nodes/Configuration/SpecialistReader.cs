using ActorSat.Solver.Specialists;

namespace ActorSat.Nodes.Configuration;

/// <summary>Reads <c>actorsat.specialists</c>.</summary>
internal static class SpecialistReader
{
    public static SpecialistOptions Read(Section specialists)
    {
        var chosen = new SpecialistOptions(specialists.Flag("parity"), specialists.Flag("counting"),
            specialists.Flag("enumeration"), specialists.Flag("symmetry"));
        return specialists.Flag("enabled") ? chosen : SpecialistOptions.None;
    }
}
