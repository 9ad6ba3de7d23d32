using System.Collections.Frozen;
using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

internal enum Outcome
{
    Solved,
    TimedOut,
    Failed,
    Wrong,
    Missing,
}

/// <summary>The words that tables of run times use for their columns, and in place of a time.</summary>
internal static class RunWords
{
    public static readonly string[] Instance =
        ["instance", "instanceid", "instancename", "instances", "file", "filename", "problem", "benchmark", "formula"];

    public static readonly string[] Algorithm =
        ["algorithm", "algorithmname", "algo", "solver", "solvername", "configuration", "config", "ordering"];

    public static readonly string[] Time =
        ["time", "runtime", "seconds", "secs", "walltime", "wallclock", "wallclocktime", "cputime", "cost", "ticks", "par10"];

    public static readonly string[] Cores = ["cores", "workers", "threads", "cpus", "processors"];

    public static readonly string[] Status = ["status", "runstatus"];

    /// <summary>These give the status if no column has one of its own names.</summary>
    public static readonly string[] Result = ["result", "outcome", "solved", "answer"];

    public static readonly string[] Cutoff = ["timelimit", "cutoff"];

    /// <summary>These tell repeated runs apart, or say nothing about a run.</summary>
    public static readonly string[] Incidental = ["repetition", "seed", "run", "format", "note", "notes", "comment", "comments"];

    /// <summary>In a wide table, these describe the instance and are not algorithms.</summary>
    public static readonly string[] Features = ["answer", "expected", "family", "variables", "vars", "clauses", "size"];

    /// <summary>Rows and columns that a spreadsheet computes from the others.</summary>
    public static readonly string[] Summaries = ["total", "grandtotal", "sum", "mean", "average", "median", "vbs", "virtualbest"];

    private static readonly string[] Units = ["", "s", "sec", "secs", "seconds"];

    private static readonly FrozenDictionary<string, Outcome> Outcomes = new (Outcome Outcome, string Words)[]
    {
        (Outcome.Solved, "ok|sat|unsat|satisfiable|unsatisfiable|solved|success|true|yes"),
        (Outcome.TimedOut, "timeout|time out|time-out|timed out|to|t/o"),
        (Outcome.Failed, "memout|mo|oom|crash|crashed|error|fail|failed|unknown|unsolved|other|not_applicable|dnf|inf|false|no"),
        (Outcome.Wrong, "wrong"),
        (Outcome.Missing, "|?|-|\u2013|\u2014|na|n/a|#n/a|nan|null|none"),
    }.SelectMany(group => group.Words.Split('|'), (group, word) => KeyValuePair.Create(word, group.Outcome))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    public static Outcome? OutcomeOf(string cell) =>
        Outcomes.TryGetValue(cell, out var outcome) ? outcome : cell.StartsWith('>') ? Outcome.TimedOut : null;

    public static bool LooksLikeTime(string cell) =>
        NumberReader.LooksLikeNumber(cell) || (cell != "" && OutcomeOf(cell) is not (null or Outcome.Solved));

    /// <summary>Case, spaces and punctuation do not count, nor does a unit of seconds after a time.</summary>
    public static bool Names(string heading, string[] words)
    {
        string bare = string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return words == Time || words == Cutoff
            ? words.Any(word => bare.StartsWith(word, StringComparison.Ordinal) && Units.Contains(bare[word.Length..]))
            : words.Contains(bare);
    }

    /// <summary>The one column of a header that has one of these names, or -1.</summary>
    public static int ColumnIn(TableRow header, string[] words, string remedy = "rename one")
    {
        int[] columns = [.. Enumerable.Range(0, header.Cells.Count).Where(column => Names(header[column], words))];
        return columns is [int first, int second, ..]
            ? throw header.Error($"both '{header[first]}' and '{header[second]}' could be the {words[0]}; {remedy}")
            : columns.FirstOrDefault(-1);
    }
}
