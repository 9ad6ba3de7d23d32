using System.Globalization;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Faults;

/// <summary>One formula under one plan with one seed: a row of the CSV.</summary>
/// <param name="Instance">The formula's name.</param>
/// <param name="Plan">The plan's name.</param>
/// <param name="Seed">The job's seed, which the plan's is combined with.</param>
/// <param name="Fingerprint">Of the formula, the plan and the settings.</param>
internal sealed record FaultRun(string Instance, string Plan, int Seed, string Fingerprint)
{
    public const string Sat = "sat", Unsat = "unsat", Unknown = "unknown", Hang = "hang", Error = "error", Wrong = "wrong";

    public static readonly string[] Columns =
    [
        "instance", "plan", "seed", "fingerprint", "answer", "checked", "seconds", "faults", "recoveries", "slowest_recovery",
        "note",
    ];

    public string Answer { get; init; } = Error;

    /// <summary>Whether its model or proof was checked here, apart from the job.</summary>
    public bool Checked { get; init; }

    public double Seconds { get; init; }

    public int Faults { get; init; }

    public int Recoveries { get; init; }

    public double SlowestRecovery { get; init; }

    public string Note { get; init; } = "";

    public (string, string, int, string) Key => (Instance, Plan, Seed, Fingerprint);

    public bool Solved => Answer is Sat or Unsat;

    public bool Failed => Answer is Wrong or Hang or Error;

    public string[] Cells =>
    [
        Csv.Escape(Instance), Csv.Escape(Plan), $"{Seed}", Fingerprint, Answer, Checked ? "yes" : "no",
        ResultTable.Spell(Seconds), $"{Faults}", $"{Recoveries}", ResultTable.Spell(SlowestRecovery), Csv.Escape(Note),
    ];

    public static FaultRun Parse(TableRow row)
    {
        double Number(int column) =>
            double.TryParse(row[column].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and < int.MaxValue
                ? value
                : throw row.Error($"{Columns[column]} must be a number, not '{row[column]}'");
        return new FaultRun(Csv.Unescape(row[0]), Csv.Unescape(row[1]), (int)Number(2), row[3])
        {
            Answer = row[4] is Sat or Unsat or Unknown or Hang or Error or Wrong
                ? row[4]
                : throw row.Error("the answer is not valid"),
            Checked = row[5] == "yes",
            Seconds = Number(6),
            Faults = (int)Number(7),
            Recoveries = (int)Number(8),
            SlowestRecovery = Number(9),
            Note = Csv.Unescape(row[10]),
        };
    }

    public override string ToString() => UserText.Printable(
        $"{Instance} under {Plan}, seed {Seed}: {Answer} in {Seconds:F2} s with {Faults} faults {Note}".TrimEnd());
}
