using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

/// <summary>A column beside the status that can mark a run as not solved: one of truth values, or BenchExec's category.</summary>
/// <param name="Column">Its place in a row.</param>
/// <param name="OutcomeOf">What a cell says of its run, or null if that is not known.</param>
internal sealed record FlagColumn(int Column, Func<string, Outcome?> OutcomeOf)
{
    private static readonly string[] TimedOut = ["timeout", "timedout", "istimeout"];
    private static readonly string[] Failed = ["memout", "oom", "crash", "crashed", "error", "failed", "unsolved"];

    /// <summary>Whether it marks the runs that reached the cutoff, as a column for crashes does not.</summary>
    public bool MarksTimeouts => OutcomeOf("true") != Outcome.Failed;

    /// <summary>The cells must fit the heading, since "timeout" may as well head a limit, and "finished" a date.</summary>
    public static FlagColumn[] In(TableRow header, IReadOnlyList<TableRow> top) =>
    [
        .. from column in Enumerable.Range(0, header.Width)
           let meaning = MeaningOf(header[column])
           let cells = top.Select(row => row[column]).Where(cell => cell != "").ToList()
           where meaning is not null && (RunWords.Names(header[column], ["solved"]) || Fit(cells, meaning))
           select new FlagColumn(column, meaning),
    ];

    // A column of nothing but 1 is more likely a limit of one second than a table with no solved run.
    private static bool Fit(List<string> cells, Func<string, Outcome?> meaning) =>
        cells.Count > 0 && cells.TrueForAll(cell => meaning(cell) is not null)
        && !cells.TrueForAll(cell => cell is "1" or "1.0" && meaning(cell) == Outcome.TimedOut);

    private static Func<string, Outcome?>? MeaningOf(string heading) =>
        RunWords.Names(heading, RunWords.Solved) ? Solved
        : RunWords.Names(heading, TimedOut) ? cell => Unless(cell, Outcome.TimedOut)
        : RunWords.Names(heading, Failed) ? cell => Unless(cell, Outcome.Failed)
        : RunWords.Names(heading, ["category"]) ? Category
        : null;

    private static Outcome? Solved(string cell) =>
        RunWords.TruthOf(cell) is bool solved ? (solved ? Outcome.Solved : Outcome.Failed) : RunWords.OutcomeOf(cell);

    private static Outcome? Unless(string cell, Outcome ifTrue) =>
        RunWords.TruthOf(cell) is bool marked ? (marked ? ifTrue : Outcome.Solved)
        : RunWords.OutcomeOf(cell) == Outcome.Missing ? Outcome.Solved
        : null;

    private static Outcome? Category(string cell) => cell.ToLowerInvariant() switch
    {
        "correct" or "correct-unconfirmed" or "missing" or "" => Outcome.Solved,
        "error" or "unknown" or "aborted" => Outcome.Failed,
        "wrong" => Outcome.Wrong,
        _ => null,
    };
}
