using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ActorSat.Solver;

namespace ActorSat.Lab.Reports;

/// <summary>A report as it is saved, and as its page holds it. The text has no &lt;, so it cannot end a script.</summary>
internal static class ReportJson
{
    public const string Format = "actorsat-report/1";
    public const int DeepestNesting = 64;

    public static string Write(Report report) =>
        JsonSerializer.Serialize(new SavedReport(Format, report), JsonShapes.Default.SavedReport);

    public static Report Read(string json, string source)
    {
        var report = Parse(json, JsonShapes.Default.SavedReport, source).Report;
        if (report.Facts.Contains(null) || report.Table.Any(row => row is null || row.Contains(null)))
            throw new UserException($"{source}: a fact or a row of the table is null");
        int broken = Array.FindIndex(report.Charts, chart => !IsWhole(chart));
        return broken < 0
            ? report
            : throw new UserException($"{source}: chart {broken + 1} has a part missing, a huge number, or unequal columns");
    }

    public static T Parse<T>(string json, JsonTypeInfo<T> shape, string source)
    {
        try
        {
            return JsonSerializer.Deserialize(json, shape)!;
        }
        catch (JsonException error)
        {
            string place = $"{source}:{error.LineNumber + 1}";
            string cause = error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"JSON may be nested at most {DeepestNesting} deep"
                : $"the JSON is cut short, or has a wrong or missing value at {error.Path}";
            throw new UserException($"{place}: {cause}", error);
        }
    }

    private static bool IsWhole(Chart? chart) =>
        chart is not null && IsWhole(chart.X) && IsWhole(chart.Y)
        && chart.Views.All(view => view?.Series.Contains(null) == false && view.Series.All(series => IsWhole(series, view)));

    private static bool IsWhole(Axis axis) =>
        Enum.IsDefined(axis.Scale) && axis.Names?.Contains(null) != true && IsInRange(axis.Most);

    // JSON has no infinity, but 1e999 is read as one.
    private static bool IsInRange(double? number) => double.IsFinite(number ?? 0);

    private static bool IsWhole(Series series, View view)
    {
        bool Fits(Array? column, bool needed) => column is null ? !needed : column.Length == series.X.Length;
        bool IsNode(double? place) => place >= 0 && place < view.Series[^1].X.Length && double.IsInteger(place.Value);
        return Enum.IsDefined(series.Mark) && Fits(series.Y, needed: true)
            && Fits(series.Labels, series.Mark is Mark.Discs or Mark.Hexagons) && series.Labels?.Contains(null) != true
            && Fits(series.Values, series.Mark is Mark.Cells or Mark.Discs or Mark.Hexagons or Mark.Links)
            && Fits(series.Until, series.Mark is Mark.Spans or Mark.Cells)
            && new[] { series.X, series.Y, series.Values, series.Until }.All(column => column?.All(IsInRange) ?? true)
            && (series.Mark != Mark.Links || series.X.Concat(series.Y).All(IsNode));
    }
}

internal sealed record SavedReport(string Format, Report Report);

/// <summary>What every JSON file of ActorSat's has.</summary>
internal sealed record SavedFormat(string? Format = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true,
    MaxDepth = ReportJson.DeepestNesting)]
[JsonSerializable(typeof(SavedReport))]
[JsonSerializable(typeof(SavedFormat))]
[JsonSerializable(typeof(SavedStatistics))]
[JsonSerializable(typeof(SavedPlan))]
internal sealed partial class JsonShapes : JsonSerializerContext;
