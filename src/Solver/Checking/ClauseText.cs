namespace ActorSat.Solver.Checking;

internal static class ClauseText
{
    private const int MostLiteralsShown = 12;

    /// <summary>A clause as a message quotes it: in DIMACS form, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<int> literals, Func<int, int> nameOf)
    {
        var shown = literals[..Math.Min(literals.Length, MostLiteralsShown)].ToArray().Select(literal => $"{nameOf(literal)} ");
        return $"'{string.Concat(shown)}{(literals.Length > MostLiteralsShown ? "... " : "")}0'";
    }
}
