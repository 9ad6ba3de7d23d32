using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.IO;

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

    public CostTable ReadFile(string path) => Read(TextFile.Open(path), InputFile.NameOf(path), path);

    public CostTable Read(Func<TextReader> text, string source, string? path = null)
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
        var tally = new RunTally(Cutoff ?? (layout.Cutoff < 0 ? Implied() : null));
        foreach (var row in sheet.Rows)
        {
            if (fromBench)
                RunTable.RequireWhole(row);
            pass.Read(row, tally);
        }
        return tally.ToTable(source, Warn);

        double? Implied()
        {
            double? Announced(double? cutoff, string origin)
            {
                if (cutoff is not null)
                    Warn($"{source}: the cutoff is taken to be {cutoff}, {origin}; give --cutoff if it is not");
                return cutoff;
            }

            if (path is not null && ImpliedCutoff.OfScenario(path) is double stated)
                return Announced(stated, "as description.txt says");
            if (layout.IsWide || RunWords.PenaltyFactorOf(sheet.Header[layout.Times[0]]) is not (> 1 and int factor))
                return null;
            var runs = sheet.Rows.Where(row => row[layout.Algorithm] != "").Select(row => pass.Judge(row, layout.Times[0]));
            return Announced(ImpliedCutoff.OfScores(runs, factor, layout.HasStatus), $"a failure's PAR{factor} over {factor}");
        }
    }

    private static string Bare(string time) => time is [.., >= '0' and <= '9' or ' ', 's'] ? time[..^1].TrimEnd() : time.Trim();

    /// <summary>One reading of one table.</summary>
    private sealed class Pass(RunReader reader, TableRow header, RunLayout layout, NumberReader numbers)
    {
        // Cells under no heading are a sign of decimal commas between commas. A first column may number the rows.
        private readonly int[] unnamed =
            [.. Enumerable.Range(0, header.Cells.Count).Skip(1)
                .Where(column => header[column] == "" && column != layout.Instance)];

        private bool warnedOfFalse;

        public void Read(TableRow row, RunTally tally)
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
                tally.NoteLimit(Number(row, layout.Cutoff) ?? throw NoTime(row, layout.Cutoff), row);
            bool inDoubt = layout.Flags.Length == 0 && RunWords.IsFalse(row[layout.Status]);
            if (inDoubt && !warnedOfFalse)
            {
                warnedOfFalse = true;
                reader.Warn($"{row.Source}:{row.Line}: '{UserText.Printable(row[layout.Status])}' is taken for an answer; "
                    + "if it means a failure, head its column 'solved'");
            }
            foreach (int column in layout.Times)
            {
                var (outcome, time) = Judge(row, column);
                string instance = layout.Instance < 0 ? header[column] : row[layout.Instance];
                string algorithm = layout.Algorithm < 0 ? header[column] : row[layout.Algorithm];
                var run = new Run(instance, algorithm, row[layout.Cores], outcome, time);
                tally.Add(run with { HasStatus = layout.HasStatus && !inDoubt }, row);
            }
        }

        public (Outcome, double?) Judge(TableRow row, int column)
        {
            double? time = Number(row, column);
            var stated = Stated(row, time is not null);
            if (stated is not (Outcome.Solved or Outcome.Missing))
                return (stated, time);
            if (time is null)
                return (WordInPlaceOfTime(row, column), null);
            return stated == Outcome.Solved ? (stated, time) : throw row.Error("this run has a time but no status");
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

        private Outcome WordInPlaceOfTime(TableRow row, int column) =>
            RunWords.OutcomeOf(row[column]) is { } word and not Outcome.Solved ? word : throw NoTime(row, column);

        /// <summary>What the status and the flags say together. A run is solved only if none of them objects.</summary>
        private Outcome Stated(TableRow row, bool hasTime)
        {
            string word = row[layout.Status];
            Outcome? stated = layout.Status < 0 || (word == "" && layout.Flags.Length > 0) ? null
                : hasTime && RunWords.IsFalse(word) ? Outcome.Solved
                : RunWords.OutcomeOf(word) ?? throw UnknownStatus(row, layout.Status);
            foreach (var flag in layout.Flags)
            {
                var marked = flag.OutcomeOf(row[flag.Column]) ?? throw UnknownStatus(row, flag.Column);
                if (stated is null || Weight(marked) > Weight(stated.Value))
                    stated = marked;
            }
            return stated ?? Outcome.Solved;

            static int Weight(Outcome outcome) => outcome switch
            {
                Outcome.Wrong => 4,
                Outcome.TimedOut => 3,
                Outcome.Failed => 2,
                Outcome.Solved => 1,
                _ => 0,
            };
        }

        private UserException UnknownStatus(TableRow row, int column) => row.Error(column == layout.Status
            ? $"the status '{row[column]}' is not known; use ok, sat, unsat, timeout, memout, crash or wrong"
            : $"'{row[column]}' under '{header[column]}' is not known; use the words of the rows above, or true or false");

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
