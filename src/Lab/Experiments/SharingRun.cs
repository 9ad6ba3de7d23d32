using ActorSat.Lab.Tables;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;

namespace ActorSat.Lab.Experiments;

/// <summary>One cell of a grid.</summary>
internal sealed record RunKey(string Policy, int Workers, string Instance, int Seed)
{
    public static readonly string[] Columns = ["policy", "workers", "instance", "seed"];

    public string[] Cells => [Csv.Escape(Policy), $"{Workers}", Csv.Escape(Instance), $"{Seed}"];

    public static RunKey Parse(TableRow row) =>
        new(Csv.Unescape(row[0]), row.Number<int>(1), Csv.Unescape(row[2]), row.Number<int>(3));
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

    public string[] Cells =>
    [
        .. Key.Cells, Answer.Word(), $"{SpanTicks}", $"{Literals}", $"{Pulls}", $"{Received}", $"{Accepted}", $"{Used}",
        ResultTable.Spell(Received > 0 ? (double)Accepted / Received : null), ResultTable.Spell(Entropy),
        SettingsFingerprint, InstanceFingerprint,
    ];

    public static SharingRun Of(RunKey key, JobResult result, Contender contender, Subject subject) => new(
        key, result.Answer, result.SpanTicks, result.SharedLiterals, result.Sum(stats => stats.Pulls.Values.Sum()),
        result.Sum(stats => stats.Received), result.Sum(stats => stats.Accepted), result.Sum(stats => stats.Used),
        SharingFigures.Entropy([.. result.Workers.SelectMany(worker => worker.Incarnations)]),
        contender.Fingerprint, subject.Fingerprint);

    public static SharingRun Parse(TableRow row) => new(
        RunKey.Parse(row),
        AnswerWords.Parse(row[4]) ?? throw row.Error($"'{row[4]}' is no answer"),
        row.Number<long>(5), row.Number<long>(6), row.Number<long>(7), row.Number<long>(8), row.Number<long>(9),
        row.Number<long>(10), row[12] == "" ? null : row.Number<double>(12), row[13], row[14]);
}
