using ActorSat.Solver;

namespace ActorSat.Lab.Tables;

/// <summary>A CSV or TSV table as people save it: any common separator and line ending, blank rows, a title on top.</summary>
internal sealed record Table(TableRow Header, IReadOnlyList<TableRow> Rows)
{
    public const int RowsSearchedForHeader = 20;

    public const string Separators = "\t,;|";

    /// <summary>
    /// The table whose header has <paramref name="keyColumn"/>, or null where there is none. Looking for that column
    /// tells the separator without counting characters, which cells with commas would mislead.
    /// </summary>
    public static Table? Find(string text, string source, string keyColumn)
    {
        TextReader Open() => new StringReader(text);
        // A header of one column matches with every separator; the first, a tab, is the least likely inside a cell.
        foreach (char separator in Separators)
        {
            var header = Parse(Open, source, separator, strict: false).Take(RowsSearchedForHeader)
                .FirstOrDefault(row => row.ColumnOf(keyColumn) >= 0);
            if (header is not null)
                return new Table(header, [.. Parse(Open, source, separator, strict: true).Where(row => row.Line > header.Line)]);
        }
        return null;
    }

    /// <summary>The rows that are not blank, read as they are asked for. Only a strict reading refuses broken quotes.</summary>
    public static IEnumerable<TableRow> Parse(Func<TextReader> text, string source, char separator, bool strict)
    {
        using var reader = text();
        var scanner = new CsvScanner(reader, separator);
        for (int line = 1; scanner.ReadRow() is { } cells; line = scanner.Line)
        {
            if (strict && scanner.BrokenQuote)
                throw new UserException($"{source}:{line}: a quoted cell is not closed, or has text after its closing quote");
            if (!Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
                yield return new TableRow(source, line, cells);
        }
    }
}
