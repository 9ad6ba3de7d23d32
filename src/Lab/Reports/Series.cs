using System.Globalization;

namespace ActorSat.Lab.Reports;

internal enum Mark
{
    Line,
    Points,

    /// <summary>A thin line to compare with.</summary>
    Guide,
    Bars,

    /// <summary>A bar in row Y, from X to Until.</summary>
    Spans,

    /// <summary>The same, shaded by a value from 0 to 100.</summary>
    Cells,

    /// <summary>The nodes of a graph, sized and coloured by their values.</summary>
    Discs,
    Hexagons,

    /// <summary>The edges of a graph. X and Y are places in the view's last series, which has the nodes.</summary>
    Links,
    Starts,
    Stops,
    Failures,
    Recoveries,
}

internal readonly record struct Point(double X, double? Y, string? Label = null, double? Value = null, double? Until = null);

/// <summary>Points in columns of equal length. A null leaves a gap, and takes the place of anything that is no number.</summary>
internal sealed record Series(string Name, Mark Mark, double?[] X, double?[] Y)
{
    public string[]? Labels { get; init; }

    public double?[]? Values { get; init; }

    public double?[]? Until { get; init; }

    public static Series Of(string name, Mark mark, params IEnumerable<Point> points)
    {
        Point[] all = [.. points];
        double?[] Column(Func<Point, double?> figure, string digits) => [.. all.Select(point => Round(figure(point), digits))];
        return new Series(name, mark, Column(point => point.X, "G7"), Column(point => point.Y, "G7"))
        {
            Labels = all.Any(point => point.Label is not null) ? [.. all.Select(point => point.Label ?? "")] : null,
            Values = all.Any(point => point.Value is not null) ? Column(point => point.Value, "G4") : null,
            Until = all.Any(point => point.Until is not null) ? Column(point => point.Until, "G7") : null,
        };
    }

    /// <summary>At most so many items, evenly spread, with the first and the last.</summary>
    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) => items.Count <= most
        ? items
        : Enumerable.Range(0, most).Select(step => items[(int)((long)step * (items.Count - 1) / (most - 1))]);

    private static double? Round(double? value, string digits) => value is double number && Math.Abs(number) < 1e300
        ? double.Parse(number.ToString(digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : null;
}
