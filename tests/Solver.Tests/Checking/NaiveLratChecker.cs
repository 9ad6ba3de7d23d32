using System.Text;

namespace ActorSat.Solver.Tests.Checking;

/// <summary>
/// Strict LRAT: each hint is the closing conflict or has its open literal once, and each candidate of a RAT step is named.
/// </summary>
internal static class NaiveLratChecker
{
    public static bool Refutes(List<int[]> formula, byte[] text)
    {
        var clauses = formula.Index().ToDictionary(each => each.Index + 1, each => each.Item);
        foreach (string line in Encoding.ASCII.GetString(text).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            int[] numbers = [.. line.Split(' ').Where(word => word != "d").Select(int.Parse)];
            int[] literals = [.. numbers.Skip(1).TakeWhile(number => number != 0)];
            if (line.Contains('d') ? !Array.TrueForAll(literals, clauses.Remove)
                : !Follows(clauses, literals, numbers[(literals.Length + 2)..^1]) || !clauses.TryAdd(numbers[0], literals))
            {
                return false;
            }
        }
        return clauses.Values.Any(clause => clause.Length == 0);
    }

    private static bool Follows(Dictionary<int, int[]> clauses, int[] lemma, int[] hints)
    {
        if (hints is [> 0, ..])
            return Conflicts(clauses, [.. lemma], hints);
        int[] candidates = [.. clauses.Keys.Where(id => clauses[id].Contains(-lemma[0])).Order()];
        return candidates.SequenceEqual(hints.Where(hint => hint < 0).Select(hint => -hint).Order()) && candidates.All(id =>
        {
            HashSet<int> resolvent = [.. lemma, .. clauses[id].Where(literal => literal != -lemma[0])];
            int[] own = [.. hints.SkipWhile(hint => hint != -id).Skip(1).TakeWhile(hint => hint > 0)];
            return own.Length == 0 ? resolvent.Any(literal => resolvent.Contains(-literal)) : Conflicts(clauses, resolvent, own);
        });
    }

    private static bool Conflicts(Dictionary<int, int[]> clauses, HashSet<int> falsified, int[] hints)
    {
        foreach (int hint in hints[..^1])
        {
            if (Array.FindAll(clauses[hint], literal => !falsified.Contains(literal)) is not [int unit] || !falsified.Add(-unit))
                return false;
        }
        return falsified.IsSupersetOf(clauses[hints[^1]]);
    }
}
