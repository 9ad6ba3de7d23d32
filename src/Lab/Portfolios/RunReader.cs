using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Lab.Portfolios;

/// <summary>Reads measured runs from a bench CSV, a user's long or wide table, or an ASlib ARFF file.</summary>
internal sealed class RunReader
{
    public const double LongestTime = 1e15;

    /// <summary>If null, the table's own.</summary>
    public double? Cutoff { get; init; }

    public string? TimeColumn { get; init; }

    public char? DecimalMark { get; init; }

    public Action<string> Warn { get; init; } = _ => { };

    public CostTable ReadFile(string path) => Read(TextFile.Open(path), InputFile.NameOf(path));

    public CostTable Read(Func<TextReader> text, string source)
    {
        if (Cutoff is not (null or (> 0 and <= LongestTime)))
            throw new UserException($"--cutoff {Cutoff}: give a time above 0, up to {LongestTime}");
        var sheet = RunSheet.Find(text, source);
        var top = sheet.Rows.Take(Table.RowsSearchedForHeader).ToList();
        if (top.Count == 0)
            throw sheet.Header.Error("there are no runs below this header");
        var layout = RunLayout.Of(sheet.Header, top, TimeColumn);
        bool fromBench = RunTable.IsBenchRow(top[0]);
        if (layout.Ignored.Length > 0 && !fromBench)
            Warn($"{source}: these columns are not read: {string.Join(", ", layout.Ignored)}");

        var times = sheet.Rows.SelectMany(row => layout.Times.Append(layout.Cutoff).Select(column => Bare(row[column])));
        var pass = new Pass(this, sheet.Header, layout, new NumberReader(times, sheet.UsualMark, DecimalMark));
        foreach (var row in sheet.Rows)
        {
            if (fromBench)
                RunTable.RequireWhole(row);
            pass.Read(row);
        }
        return pass.Tally.ToTable(source, Warn);
    }

    private static string Bare(string time) => time is [.., >= '0' and <= '9' or ' ', 's'] ? time[..^1].TrimEnd() : time.Trim();

    /// <summary>One reading of one table.</summary>
    private sealed class Pass(RunReader reader, TableRow header, RunLayout layout, NumberReader numbers)
    {
        // Cells under no heading are a sign of decimal commas between commas. A first column may number the rows.
        private readonly int[] unnamed =
            [.. Enumerable.Range(0, header.Cells.Count).Skip(1)
                .Where(column => header[column] == "" && column != layout.Instance)];

        private readonly bool solvedColumn = RunWords.Names(header[layout.Status], ["solved"]);

        public RunTally Tally { get; } = new(reader.Cutoff);

        public void Read(TableRow row)
        {
            if (HasStrayCell(row))
                throw row.Error("this row has a cell with no heading; is there a separator, or a decimal comma, inside a cell?");
            string label = row[layout.Instance < 0 ? layout.Algorithm : layout.Instance];
            bool alone = layout.IsWide || row[layout.Algorithm] == "";
            if (alone && RunWords.Names(label, RunWords.Summaries))
            {
                reader.Warn($"{row.Source}:{row.Line}: the row '{label}' is taken for a summary, and left out");
                return;
            }
            if (row[layout.Cutoff] != "")
                Tally.NoteLimit(Number(row, layout.Cutoff) ?? throw NoTime(row, layout.Cutoff), row);
            foreach (int column in layout.Times)
            {
                var (outcome, time) = Judge(row, column);
                string instance = layout.Instance < 0 ? header[column] : row[layout.Instance];
                string algorithm = layout.Algorithm < 0 ? header[column] : row[layout.Algorithm];
                Tally.Add(new Run(instance, algorithm, row[layout.Cores], outcome, time) { HasStatus = layout.Status >= 0 }, row);
            }
        }

        private bool HasStrayCell(TableRow row)
        {
            foreach (int column in unnamed)
            {
                if (row[column] != "")
                    return true;
            }
            return row.Width > header.Width && row.Cells.Skip(header.Width).Any(cell => cell != "");
        }

        private (Outcome, double?) Judge(TableRow row, int column)
        {
            double? time = Number(row, column);
            var stated = layout.Status < 0 ? Outcome.Solved : Status(row);
            if (stated is not (Outcome.Solved or Outcome.Missing))
                return (stated, time);
            if (time is null)
                return (WordInPlaceOfTime(row, column), null);
            return stated == Outcome.Solved ? (stated, time) : throw row.Error("this run has a time but no status");
        }

        private Outcome WordInPlaceOfTime(TableRow row, int column) =>
            RunWords.OutcomeOf(row[column]) is { } word and not Outcome.Solved ? word : throw NoTime(row, column);

        private Outcome Status(TableRow row) => row[layout.Status] switch
        {
            "1" when solvedColumn => Outcome.Solved,
            "0" when solvedColumn => Outcome.Failed,
            var word => RunWords.OutcomeOf(word)
                ?? throw row.Error($"the status '{word}' is not known; use ok, sat, unsat, timeout, memout, crash or wrong"),
        };

        private double? Number(TableRow row, int column) => numbers.Read(Bare(row[column]), row) switch
        {
            > LongestTime => throw row.Error($"'{row[column]}' is beyond the longest time, {LongestTime}"),
            var time => time,
        };

        private UserException NoTime(TableRow row, int column) => row.Error(
            $"'{row[column]}' under '{header[column]}' is neither a time, such as 12.5, nor a word such as timeout"
            + (layout.IsWide ? $" ({RunLayout.LongForm})" : ""));
    }
}
