using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

/// <summary>
/// What each column of a table of run times means; -1 where there is none. A long table has a row for each run. A wide one
/// lacks either the algorithm or the instance column, and its time columns' headings take that place.
/// </summary>
internal sealed record RunLayout(int Instance, int Algorithm, int[] Times)
{
    public const string LongForm = "a table with one run a row needs the columns instance, algorithm and time";

    public int Cores { get; private init; } = -1;

    public int Status { get; private init; } = -1;

    public FlagColumn[] Flags { get; private init; } = [];

    public int Cutoff { get; private init; } = -1;

    /// <summary>Headings of columns that are not read and might have mattered.</summary>
    public string[] Ignored { get; private init; } = [];

    public bool HasStatus => Status >= 0 || Array.Exists(Flags, flag => flag.MarksTimeouts);

    public bool IsWide => Instance < 0 || Algorithm < 0;

    /// <param name="header">The header.</param>
    /// <param name="top">The first rows below it.</param>
    /// <param name="timeColumn">The heading of the times, if the user gave it.</param>
    public static RunLayout Of(TableRow header, IReadOnlyList<TableRow> top, string? timeColumn)
    {
        int instance = RunWords.ColumnIn(header, RunWords.Instance), algorithm = RunWords.ColumnIn(header, RunWords.Algorithm);
        var layout = instance >= 0 && algorithm >= 0 ? Long(header, top, instance, algorithm, timeColumn)
            : timeColumn is null ? Wide(header, top, instance, algorithm)
            : throw header.Error($"--time-column: {LongForm}");
        layout = layout with
        {
            Cores = RunWords.ColumnIn(header, RunWords.Cores),
            Cutoff = RunWords.ColumnIn(header, RunWords.Cutoff),
        };
        int[] read = [layout.Instance, layout.Algorithm, layout.Cores, layout.Status, layout.Cutoff, .. layout.Times];
        var unread = Enumerable.Range(0, header.Cells.Count).Except(read).Except(layout.Flags.Select(flag => flag.Column))
            .Select(column => header[column]);
        return layout with { Ignored = [.. unread.Where(name => name != "" && !RunWords.Names(name, RunWords.Incidental))] };
    }

    private static RunLayout Long(TableRow header, IReadOnlyList<TableRow> top, int instance, int algorithm, string? timeColumn)
    {
        int time = timeColumn is null
            ? RunWords.ColumnIn(header, RunWords.Time, "choose with --time-column")
            : header.ColumnOf(timeColumn);
        var scores = Enumerable.Range(0, header.Width).Where(column => RunWords.PenaltyFactorOf(header[column]) is not null);
        if (time < 0 && timeColumn is null && scores.ToList() is [int score])
            time = score;
        if (time < 0)
            throw header.Error($"no column is named '{timeColumn ?? "time"}'; give the run times' heading with --time-column");
        int status = RunWords.ColumnIn(header, RunWords.Status);
        return new RunLayout(instance, algorithm, [time])
        {
            Status = status >= 0 ? status : RunWords.ColumnIn(header, RunWords.Result),
            Flags = FlagColumn.In(header, top),
        };
    }

    private static RunLayout Wide(TableRow header, IReadOnlyList<TableRow> top, int instance, int algorithm)
    {
        if (header.Cells.FirstOrDefault(name => RunWords.Names(name, RunWords.Time) || RunWords.Names(name, RunWords.Status))
            is { } ofLongForm)
        {
            throw header.Error($"a column '{ofLongForm}', but no {(instance < 0 ? "instance" : "algorithm")}; {LongForm}");
        }
        if (instance < 0 && algorithm < 0)
        {
            instance = top[0].Cells.TakeWhile(cell => cell == "").Count();
            if (header.Cells.Skip(instance + 1).All(name => name == "" || RunWords.LooksLikeTime(name)))
                throw header.Error("this row holds times, and there is no header above it to name the algorithms");
            if (header[instance] != "" && RunWords.LooksLikeTime(top[0][instance]))
                throw header.Error($"'{header[instance]}' could be an algorithm or the instances; head their column 'instance'");
        }
        string[][] others = [RunWords.Cores, RunWords.Cutoff, RunWords.Incidental, RunWords.Features, RunWords.Summaries];
        int[] times = [.. Enumerable.Range(0, header.Cells.Count).Where(column => column != instance && column != algorithm
            && header[column] != "" && !HoldsProse(top.Select(row => row[column]))
            && !others.Any(words => RunWords.Names(header[column], words)))];
        return times.CountBy(column => header[column]).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw header.Error($"two columns are named '{repeated}'; put repeated runs in rows of their own")
            : new RunLayout(instance, algorithm, times);
    }

    // A cell that does not start with a letter may be a mistyped time, which deserves an error.
    private static bool HoldsProse(IEnumerable<string> cells) =>
        cells.Any(cell => cell != "")
        && cells.All(cell => cell == "" || (char.IsLetter(cell[0]) && !RunWords.LooksLikeTime(cell)));
}
