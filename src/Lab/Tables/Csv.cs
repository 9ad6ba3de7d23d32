using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ActorSat.Lab.Tables;

/// <summary>Writes CSV in which users' text stays text when a spreadsheet opens it.</summary>
internal static class Csv
{
    // With the separators of other locales, at which a spreadsheet would split an unquoted cell.
    private static readonly SearchValues<char> Delicate = SearchValues.Create(",;\"\t\r\n");

    private static readonly CsvConfiguration Configuration = new(CultureInfo.InvariantCulture)
    {
        NewLine = "\n",
        ShouldQuote = cell => cell.Field is { } text && (text.AsSpan().ContainsAny(Delicate) || text != text.Trim()),
    };

    /// <summary>The rows, each ended by a line feed. Pass users' text through <see cref="Escape"/> first.</summary>
    public static string Format(params IEnumerable<IEnumerable<string>> rows)
    {
        using var text = new StringWriter();
        using var writer = new CsvWriter(text, Configuration);
        foreach (var row in rows)
        {
            foreach (string cell in row)
                writer.WriteField(cell);
            writer.NextRecord();
        }
        return text.ToString();
    }

    /// <summary>Puts an apostrophe before text that starts like a formula.</summary>
    public static string Escape(string text) => NeedsEscape(text) ? "'" + text : text;

    public static string Unescape(string cell) => cell.StartsWith('\'') && NeedsEscape(cell[1..]) ? cell[1..] : cell;

    // Text that starts with an apostrophe is escaped too, so that unescaping is exact.
    private static bool NeedsEscape(string text) => text is ['=' or '+' or '-' or '@' or '\'' or '\t' or '\r' or '\n' or ' ', ..];
}
