namespace ActorSat.Solver.Specialists;

/// <summary>Which specialists are asked. hocon/specialists.conf explains each.</summary>
internal sealed record SpecialistOptions(bool Parity, bool Counting, bool Enumeration, bool Symmetry)
{
    public static SpecialistOptions All { get; } = new(true, true, true, true);

    public static SpecialistOptions None { get; } = new(false, false, false, false);
}
