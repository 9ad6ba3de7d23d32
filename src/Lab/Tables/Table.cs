using System.Globalization;
using ActorSat.Solver;
using CsvHelper;
using CsvHelper.Configuration;

namespace ActorSat.Lab.Tables;

/// <summary>A CSV or TSV table as people save it: any common separator and line ending, blank rows, a title on top.</summary>
internal sealed record Table(TableRow Header, IReadOnlyList<TableRow> Rows)
{
    public const int RowsSearchedForHeader = 20;

    public static readonly string[] Separators = ["\t", ",", ";", "|"];

    /// <summary>
    /// The table whose header has <paramref name="keyColumn"/>, or null where there is none. Looking for that column
    /// tells the separator without counting characters, which cells with commas would mislead.
    /// </summary>
    public static Table? Find(string text, string source, string keyColumn)
    {
        TextReader Open() => new StringReader(text);
        // A header of one column matches with every separator; the first, a tab, is the least likely inside a cell.
        foreach (string separator in Separators)
        {
            var header = Parse(Open, source, separator, strict: false).Take(RowsSearchedForHeader)
                .FirstOrDefault(row => row.ColumnOf(keyColumn) >= 0);
            if (header is not null)
                return new Table(header, [.. Parse(Open, source, separator, strict: true).Where(row => row.Line > header.Line)]);
        }
        return null;
    }

    /// <summary>The rows that are not blank, read as they are asked for. Only a strict reading refuses broken quotes.</summary>
    public static IEnumerable<TableRow> Parse(Func<TextReader> text, string source, string separator, bool strict)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad =>
            {
                // A quote inside an unquoted cell is plain text, as TSV writers leave it.
                if (strict && bad.Field.TrimStart().StartsWith('"'))
                    throw new UserException($"{source}:{line}: a quoted cell is not closed, or has text after its closing quote");
            },
        };
        using var parser = new CsvParser(text(), configuration);
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            if (parser.Record is { } cells && Array.Exists(cells, cell => !string.IsNullOrWhiteSpace(cell)))
                yield return new TableRow(source, line, cells);
        }
    }
}
