using System.Globalization;
using System.Text;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Experiments;

/// <summary>
/// A CSV of results. Every row ends with the table's format, which versions it and shows that the row was written whole.
/// A file that is not such a table is never changed.
/// </summary>
/// <param name="path">It need not exist.</param>
/// <param name="format">A family and a number, such as actorsat-runs/1.</param>
/// <param name="columns">All but the last, which is the format.</param>
internal sealed class ResultTable(string path, string format, params string[] columns)
{
    private readonly string[] header = [.. columns, "format"];

    public static string Spell(double? value) => value?.ToString("0.######", CultureInfo.InvariantCulture) ?? "";

    /// <summary>The rows, less a last one that an interruption cut short.</summary>
    public IReadOnlyList<TableRow> Read()
    {
        string text = File.Exists(path) ? TextFile.Read(path) : "";
        if (text == "")
            return [];
        int whole = text.AsSpan().LastIndexOfAny('\n', '\r') + 1;
        bool cutShort = whole > 0 && !text.AsSpan(whole).Contains(format, StringComparison.Ordinal);
        var table = Table.Find(cutShort ? text[..whole] : text, path, "format");
        string family = format[..(format.IndexOf('/', StringComparison.Ordinal) + 1)];
        var ofFamily = table?.Rows.Where(row => row.Cells[^1].StartsWith(family, StringComparison.Ordinal));
        if (ofFamily?.FirstOrDefault(row => row.Cells[^1] != format) is { } newer)
            throw newer.Error($"the format '{newer.Cells[^1]}' needs a later release of ActorSat");
        if (table is not { Header.Line: 1 } || !table.Header.Cells.SequenceEqual(header, StringComparer.OrdinalIgnoreCase))
            throw new UserException($"{path}: this is not a CSV of this kind of experiment, or its columns were changed");
        return table.Rows.FirstOrDefault(row => row.Cells.Count != header.Length || row.Cells[^1] != format) is { } broken
            ? throw broken.Error($"a row must have {header.Length} cells, the last being {format}")
            : table.Rows;
    }

    /// <summary>For an experiment that starts afresh, and may replace only a table of its own kind.</summary>
    public void RefuseOtherFile() => Read();

    /// <summary>Replaces the file. Rows may or may not end with the format already.</summary>
    public void Write(IEnumerable<IEnumerable<string>> rows)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Csv.Format(header) + Format(rows));
        OutputFile.WriteAtomically(path, stream => stream.Write(bytes), compress: false);
    }

    public void Append(params IEnumerable<IEnumerable<string>> rows) => LogFile.Append(path, Format(rows));

    private string Format(IEnumerable<IEnumerable<string>> rows) =>
        Csv.Format(rows.Select(row => row.Take(columns.Length).Append(format)));
}
