using System.Globalization;
using System.Text;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>The bench CSV. Every row names its format; a new format gets a new number, and the old ones stay readable.</summary>
internal static class RunTable
{
    private const string Family = "actorsat-bench/";
    private const string Version = Family + "1";

    // A word from a closed set comes last, so that a row which was cut short never reads as whole.
    private static readonly string[] Columns =
    [
        "format", "instance", "fingerprint", "solver", "command", "seed", "time_limit", "jobs",
        "status", "answer", "seconds", "peak_mb", "note", "checked",
    ];

    public static string Header { get; } = Csv.Format(Columns);

    public static string Format(RunRecord run) => Csv.Format(new[]
    {
        Version, Csv.Escape(run.Instance), run.Fingerprint, Csv.Escape(run.Solver), Csv.Escape(run.Command),
        Spell(run.Seed), Spell(run.TimeLimit), Spell(run.Jobs), Spell(run.Status), run.Answer.Word(),
        Spell(run.Seconds), Spell(run.PeakMegabytes), Csv.Escape(run.Note), run.Checked.ToString().ToLowerInvariant(),
    });

    public static string Spell<T>(T value)
        where T : IConvertible => value.ToString(CultureInfo.InvariantCulture).ToUpperInvariant();

    /// <summary>The runs in a file, less a last row that an interruption cut short.</summary>
    public static List<RunRecord> Read(string path)
    {
        var bytes = TextFile.ReadBytes(path);
        int whole = bytes.LastIndexOf((byte)'\n') + 1;
        try
        {
            return Parse(bytes, path);
        }
        catch (UserException) when (whole > 0 && IsStartOfRow(bytes[whole..]))
        {
            return Parse(bytes[..whole], path);
        }
    }

    public static bool IsBenchRow(TableRow row) => row[0].StartsWith(Family, StringComparison.OrdinalIgnoreCase);

    /// <summary>For other readers of this table: refuses a row of a later format, or one that was cut short.</summary>
    public static void RequireWhole(TableRow row)
    {
        if (IsBenchRow(row) && !row[0].Equals(Version, StringComparison.OrdinalIgnoreCase))
            throw TooNew(row);
        if (row.Cells.Count < Columns.Length)
            throw row.Error("this row is cut short; repeat the bench command to finish it");
    }

    private static UserException TooNew(TableRow row) => row.Error($"the format '{row[0]}' needs a later release of ActorSat");

    private static bool IsStartOfRow(ReadOnlySpan<byte> tail)
    {
        ReadOnlySpan<byte> start = Encoding.UTF8.GetBytes(Version + ",");
        return !tail.IsEmpty && (tail.StartsWith(start) || start.StartsWith(tail));
    }

    private static List<RunRecord> Parse(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.Length == 0)
            return [];
        var table = Table.Find(TextFile.Decode(bytes, path), path, Columns[0]);
        var newer = table?.Rows.FirstOrDefault(row => IsBenchRow(row) && row[0] != Version);
        if (newer is not null)
            throw TooNew(newer);
        // Anything else in the file would be lost when it is next rewritten.
        if (table is not { Header.Line: 1 } || !table.Header.Cells.SequenceEqual(Columns, StringComparer.OrdinalIgnoreCase))
            throw new UserException($"{path}: this is not a bench CSV, or its columns were changed; it is left as it is");

        List<RunRecord> runs = [];
        HashSet<(string, string, int)> keys = [];
        foreach (var row in table.Rows)
        {
            var run = Parse(row);
            if (!keys.Add((run.Instance, run.Solver, run.Seed)))
                throw row.Error($"this is a second run of {run.Solver} on {run.Instance} with seed {run.Seed}");
            runs.Add(run);
        }
        return runs;
    }

    private static RunRecord Parse(TableRow row)
    {
        if (row[0] != Version || row.Cells.Count != Columns.Length)
            throw row.Error($"a run is a row of {Columns.Length} cells that starts with {Version}");
        return new RunRecord
        {
            Instance = Text("instance"),
            Fingerprint = Cell("fingerprint"),
            Solver = Text("solver"),
            Command = Text("command"),
            Seed = Count("seed"),
            TimeLimit = Number("time_limit"),
            Jobs = Count("jobs"),
            Status = Word<RunStatus>("status"),
            Answer = AnswerWords.Parse(Cell("answer")) ?? throw Bad("answer", "SAT, UNSAT or UNKNOWN"),
            Seconds = Number("seconds"),
            PeakMegabytes = Number("peak_mb"),
            Note = Text("note"),
            Checked = Word<Checked>("checked"),
        };

        string Cell(string column) => row[Array.IndexOf(Columns, column)];

        string Text(string column) => Csv.Unescape(Cell(column));

        UserException Bad(string column, string wanted) => row.Error($"{column} is '{Cell(column)}', not {wanted}");

        int Count(string column) => int.TryParse(Cell(column), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw Bad(column, "a whole number");

        double Number(string column) =>
            double.TryParse(Cell(column), CultureInfo.InvariantCulture, out double number)
            && number is >= 0 and < double.PositiveInfinity && !Cell(column).Contains(',')
                ? number
                : throw Bad(column, "a number like 12.5");

        T Word<T>(string column)
            where T : struct, Enum =>
            Cell(column).All(char.IsLetter) && Enum.TryParse(Cell(column), ignoreCase: true, out T word)
                ? word
                : throw Bad(column, $"one of {string.Join(", ", Enum.GetNames<T>())}");
    }
}
