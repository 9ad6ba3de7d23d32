using System.Text;

namespace ActorSat.Lab.Tables;

/// <summary>Reads Weka's ARFF as rows. A missing value stays a question mark.</summary>
internal static class Arff
{
    private const string Attribute = "@attribute";

    public static bool Matches(Func<TextReader> text, string source) =>
        Lines(text, source).FirstOrDefault() is { } first && (Declares(first, "@relation") || Declares(first, Attribute));

    /// <summary>A header of the attributes' names, then the data.</summary>
    public static IEnumerable<TableRow> Rows(Func<TextReader> text, string source)
    {
        List<string> names = [];
        bool inData = false;
        foreach (var line in Lines(text, source))
        {
            if (inData)
            {
                var cells = line[0][0] == '{' ? throw line.Error("sparse ARFF is not supported") : Split(line, line[0], ",\t");
                yield return cells.Count == names.Count
                    ? new TableRow(source, line.Line, [.. cells])
                    : throw line.Error($"this row has {cells.Count} values for {names.Count} attributes");
            }
            else if (Declares(line, "@data"))
            {
                inData = true;
                yield return new TableRow(source, line.Line, [.. names]);
            }
            else if (Declares(line, Attribute))
            {
                names.Add(Split(line, line[0][Attribute.Length..].TrimStart(), " \t{")[0]);
            }
            else if (!Declares(line, "@relation"))
            {
                throw line.Error("expected @attribute or @data");
            }
        }
        if (!inData)
            throw new Solver.UserException($"{source}: this ARFF file has no @data line");
    }

    private static bool Declares(TableRow line, string keyword) =>
        line[0].StartsWith(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>Each line that is neither blank nor a comment, as a row of one cell.</summary>
    private static IEnumerable<TableRow> Lines(Func<TextReader> text, string source)
    {
        using var reader = text();
        for (int number = 1; reader.ReadLine()?.Trim() is { } line; number++)
        {
            if (line is [not '%', ..])
                yield return new TableRow(source, number, [line]);
        }
    }

    private static List<string> Split(TableRow place, string text, string separators)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        char quote = default;
        for (int at = 0; at < text.Length; at++)
        {
            char next = text[at];
            if (quote != default && next == '\\' && at + 1 < text.Length)
                cell.Append(text[++at]);
            else if (next == quote)
                quote = default;
            else if (quote == default && separators.Contains(next))
                Close();
            else if (quote == default && cell.Length == 0 && next is '\'' or '"')
                quote = next;
            else if (quote == default && next == '%' && at > 0 && text[at - 1] == ' ')
                break;
            else if (cell.Length > 0 || next != ' ')
                cell.Append(next);
        }
        Close();
        return quote == default ? cells : throw place.Error($"the quote {quote} is not closed");

        void Close()
        {
            cells.Add(cell.ToString().Trim());
            cell.Clear();
        }
    }
}
