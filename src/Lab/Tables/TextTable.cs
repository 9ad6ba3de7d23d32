namespace ActorSat.Lab.Tables;

internal static class TextTable
{
    /// <summary>Lines up the columns for a terminal: the first to the left, and the others to the right.</summary>
    public static void Write(IReadOnlyList<string[]> rows, TextWriter output)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        foreach (string[] row in rows)
            output.WriteLine(UserText.Printable(string.Join("  ", row.Select(Pad))));
    }
}
