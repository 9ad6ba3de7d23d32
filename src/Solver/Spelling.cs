namespace ActorSat.Solver;

internal static class Spelling
{
    /// <summary>"; did you mean X?" for the known name that is nearest, if one is near; else nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > 200)
            return "";
        // A setting put in the wrong group is matched by its last part.
        var nearest = known
            .Select(name =>
                (Name: name, Distance: Math.Min(Distance(typed, name), 1 + Distance(LastPart(typed), LastPart(name)))))
            .Where(candidate => candidate.Distance <= 2 + LastPart(typed).Length / 4)
            .OrderBy(candidate => candidate.Distance).ThenBy(candidate => Distance(typed, candidate.Name))
            .FirstOrDefault();
        return nearest.Name is null ? "" : $"; did you mean {nearest.Name}?";
    }

    private static string LastPart(string path) => path[(path.LastIndexOf('.') + 1)..];

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replaced = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(second[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, 1 + Math.Min(row[j], row[j - 1]));
            }
        }
        return row[^1];
    }
}
