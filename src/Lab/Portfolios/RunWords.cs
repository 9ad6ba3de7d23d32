using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;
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
internal static partial class RunWords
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
    public static readonly string[] Result = ["result", "outcome", "answer"];

    /// <summary>Under these, false is a failure. Under a status or a result it is an answer.</summary>
    public static readonly string[] Solved =
        ["solved", "issolved", "success", "successful", "succeeded", "finished", "completed"];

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
        (Outcome.Solved, "ok|sat|unsat|satisfiable|unsatisfiable|solved|success|true|yes|done|safe|unsafe"),
        (Outcome.TimedOut, "timeout|time out|time-out|timed out|timedout|to|t/o|out of time"),
        (Outcome.Failed, "memout|mo|oom|crash|crashed|error|fail|failed|unknown|unsolved|other|not_applicable|dnf|inf|false|no"),
        (Outcome.Failed, "aborted|killed|segmentation fault|segfault|exception|assertion|failure"),
        (Outcome.Wrong, "wrong"),
        (Outcome.Missing, "|?|-|\u2013|\u2014|na|n/a|#n/a|nan|null|none"),
    }.SelectMany(group => group.Words.Split('|'), (group, word) => KeyValuePair.Create(word, group.Outcome))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Details in brackets do not count, as in BenchExec's "TIMEOUT (true)" and "ERROR (1)".</summary>
    public static Outcome? OutcomeOf(string cell)
    {
        if (Outcomes.TryGetValue(cell, out var outcome))
            return outcome;
        if (cell.StartsWith('>'))
            return Outcome.TimedOut;
        string word = WithoutDetails(cell).Replace('_', ' ');
        return Outcomes.TryGetValue(word, out outcome) && outcome != Outcome.Missing ? outcome
            : BenchExecFailure().IsMatch(word) ? Outcome.Failed
            : null;
    }

    /// <summary>Whether a status is the answer no, such as BenchExec's "false(unreach-call)".</summary>
    public static bool IsFalse(string cell) => cell is [not ('0' or '1'), ..] && TruthOf(WithoutDetails(cell)) == false;

    /// <summary>Null if the cell holds no truth value.</summary>
    public static bool? TruthOf(string cell) => cell.ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "1" or "1.0" => true,
        "FALSE" or "F" or "NO" or "N" or "0" or "0.0" => false,
        _ => null,
    };

    /// <summary>The k of a heading such as PAR10 or "PAR-2 score", under which a failure is k times the cutoff.</summary>
    public static int? PenaltyFactorOf(string heading) => ParHeading().Match(heading) is { Success: true } match
        ? int.Parse(match.Groups["factor"].Value, CultureInfo.InvariantCulture)
        : null;

    public static bool LooksLikeTime(string cell) =>
        NumberReader.LooksLikeNumber(cell) || (cell != "" && OutcomeOf(cell) is not (null or Outcome.Solved));

    /// <summary>Whether a cell fits a row of units: seconds, such as "(s)", or nothing.</summary>
    public static bool IsUnit(string cell) => Names(cell, Units);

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

    private static string WithoutDetails(string cell) => cell.IndexOf('(') is > 0 and int open ? cell[..open].TrimEnd() : cell;

    [GeneratedRegex(@"\A(out.?of.?(\w+ )?memory|killed by signal \w+|files-(count|size) limit)\z", RegexOptions.IgnoreCase)]
    private static partial Regex BenchExecFailure();

    [GeneratedRegex(@"(?<![a-z])par[-_ ]?(?<factor>[1-9][0-9]{0,3})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex ParHeading();
}
