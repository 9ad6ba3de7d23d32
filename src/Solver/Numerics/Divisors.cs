namespace ActorSat.Solver.Numerics;

internal static class Divisors
{
    public static ulong GreatestCommon(ulong first, ulong second) => second == 0 ? first : GreatestCommon(second, first % second);
}
