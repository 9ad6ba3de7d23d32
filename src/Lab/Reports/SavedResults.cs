using System.Text.RegularExpressions;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Reports;

/// <summary>Makes a report of any JSON or CSV that ActorSat has written, by the format that the file states.</summary>
internal static partial class SavedResults
{
    private static readonly Dictionary<string, Func<string, string, Report>> JsonFormats = new()
    {
        [ReportJson.Format] = ReportJson.Read,
        ["actorsat-stats/1"] = (json, path) =>
            StatisticsReport.Of(ReportJson.Parse(json, JsonShapes.Default.SavedStatistics, path), path),
        ["actorsat-portfolio/1"] = (json, path) =>
            PortfolioReport.Of(ReportJson.Parse(json, JsonShapes.Default.SavedPlan, path), path),
    };

    private static readonly Dictionary<string, Func<string, Report>> CsvFormats = new()
    {
        ["actorsat-bench/1"] = path => BenchReport.Of(Path.GetFileName(path), RunTable.Read(path)),
        ["actorsat-runs/1"] = ExperimentReports.Sharing,
        ["actorsat-regret/1"] = ExperimentReports.Regret,
        ["actorsat-faults/1"] = ExperimentReports.Faults,
        ["actorsat-methods/1"] = ExperimentReports.Methods,
        ["actorsat-backtracking/1"] = ExperimentReports.Backtracking,
    };

    [GeneratedRegex("^actorsat-[a-z]+/[0-9]+$")]
    private static partial Regex FormatName { get; }

    public static Report Read(string path)
    {
        if (path == InputFile.StandardInput || FileStatus.Of(path).Kind is FileKind.Special or FileKind.Directory)
            throw new UserException($"{path}: give an ordinary file");
        string text = TextFile.Read(path);
        return text.AsSpan().TrimStart().StartsWith('{')
            ? ReaderFor(ReportJson.Parse(text, JsonShapes.Default.SavedFormat, path).Format, JsonFormats, path)(text, path)
            : ReaderFor(FormatOfTable(text, path), CsvFormats, path)(path);
    }

    /// <summary>All that <see cref="Read"/> may read.</summary>
    public static string[] FilesOf(string path) => [path, SharingLog.EdgePath(path)];

    /// <summary>Whether the file is a table with at least one of ActorSat's rows.</summary>
    public static bool HasRows(string path) => File.Exists(path) && FormatOfTable(TextFile.Read(path), path) is not null;

    private static string? FormatOfTable(string text, string path) => Table.Separators
        .SelectMany(separator => Table.Parse(() => new StringReader(text), path, separator, strict: false)
            .Take(Table.RowsSearchedForHeader))
        .SelectMany(row => row.Cells).FirstOrDefault(FormatName.IsMatch);

    private static T ReaderFor<T>(string? format, Dictionary<string, T> readers, string path)
    {
        if (format is not null && readers.TryGetValue(format, out var reader))
            return reader;
        throw new UserException($"{path}: " + format switch
        {
            "actorsat-edges/1" => "these are an experiment's edges; give the CSV of its runs, which is beside this one",
            not null when FormatName.IsMatch(format) => $"this release of ActorSat cannot draw the format '{format}'",
            _ => "it holds no results of ActorSat's. Give the JSON of --report or --stats, or the CSV of bench or experiment; "
                + "'actorsat portfolio --report' draws other tables",
        });
    }
}
