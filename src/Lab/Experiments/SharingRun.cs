using System.Globalization;
using ActorSat.Lab.Tables;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Workers;
using ActorSat.Solver;

namespace ActorSat.Lab.Experiments;

/// <summary>One cell of a grid.</summary>
internal sealed record RunKey(string Policy, int Workers, string Instance, int Seed)
{
    public static readonly string[] Columns = ["policy", "workers", "instance", "seed"];

    public string[] Cells => [Csv.Escape(Policy), $"{Workers}", Csv.Escape(Instance), $"{Seed}"];

    public static RunKey Parse(TableRow row) =>
        new(Csv.Unescape(row[0]), SharingRun.Number<int>(row, 1), Csv.Unescape(row[2]), SharingRun.Number<int>(row, 3));
}

/// <summary>What one run measured. docs/experiments.md explains the columns.</summary>
internal sealed record SharingRun(
    RunKey Key, Answer Answer, long SpanTicks, long Literals, long Pulls, long Received, long Accepted, long Used,
    double? Entropy, string SettingsFingerprint, string InstanceFingerprint)
{
    public static readonly string[] Columns =
    [
        .. RunKey.Columns, "answer", "span_ticks", "shared_literals", "pulls", "received", "accepted", "used", "acceptance_rate",
        "entropy", "settings", "fingerprint",
    ];

    private static readonly string[] AnswerNames = ["UNKNOWN", "SAT", "UNSAT"];

    public string AnswerName => AnswerNames[(int)Answer];

    public string[] Cells =>
    [
        .. Key.Cells, AnswerName, $"{SpanTicks}", $"{Literals}", $"{Pulls}", $"{Received}", $"{Accepted}", $"{Used}",
        ResultTable.Spell(Received > 0 ? (double)Accepted / Received : null), ResultTable.Spell(Entropy),
        SettingsFingerprint, InstanceFingerprint,
    ];

    public static SharingRun Of(RunKey key, JobResult result, Contender contender, Subject subject) => new(
        key, result.Answer, result.SpanTicks, result.SharedLiterals, result.Sum(life => life.Pulls.Values.Sum()),
        result.Sum(life => life.Received), result.Sum(life => life.Accepted), result.Sum(life => life.Used),
        SharingFigures.Entropy([.. result.Workers.SelectMany(worker => worker.Lives)]),
        contender.Fingerprint, subject.Fingerprint);

    public static SharingRun Parse(TableRow row) => new(
        RunKey.Parse(row),
        Array.IndexOf(AnswerNames, row[4]) is >= 0 and int index ? (Answer)index : throw row.Error($"'{row[4]}' is no answer"),
        Number<long>(row, 5), Number<long>(row, 6), Number<long>(row, 7), Number<long>(row, 8), Number<long>(row, 9),
        Number<long>(row, 10), row[12] == "" ? null : Number<double>(row, 12), row[13], row[14]);

    public static T Number<T>(TableRow row, int column)
        where T : System.Numerics.INumber<T> =>
        T.TryParse(row[column], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw row.Error($"'{row[column]}' in column {column + 1} is not a plain number");
}
