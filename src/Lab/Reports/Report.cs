namespace ActorSat.Lab.Reports;

/// <summary>
/// All that a page shows. These records are also the saved format: a change that an older release could not draw needs a
/// new number in <see cref="ReportJson.Format"/>, and the old ones must stay readable.
/// </summary>
/// <param name="Title">Like every string here, plain text.</param>
/// <param name="Facts">The headline figures.</param>
/// <param name="Charts">In the order of the page.</param>
/// <param name="Table">Headings and then rows, or nothing.</param>
internal sealed record Report(string Title, Fact[] Facts, Chart[] Charts, string[][] Table);

internal sealed record Fact(string Label, string Value);

/// <param name="Title">What it shows.</param>
/// <param name="Note">How to read it, or why there is nothing to draw.</param>
/// <param name="X">Across.</param>
/// <param name="Y">Up, or down for rows.</param>
/// <param name="Views">What the reader may choose between. None if there is nothing to draw.</param>
internal sealed record Chart(string Title, string Note, Axis X, Axis Y, View[] Views)
{
    /// <summary>Whether the views follow each other in time.</summary>
    public bool OverTime { get; init; }

    public static Chart Of(string title, string note, Axis x, Axis y, params IEnumerable<Series> series) =>
        Of(title, note, x, y, [new View("", [.. series])]);

    /// <summary>One series, which the axes name well enough.</summary>
    public static Chart Of(string title, string note, Axis x, Axis y, Mark mark, IEnumerable<Point> points) =>
        Of(title, note, x, y, Series.Of(y.Title, mark, points));

    /// <summary>Leaves out series and views that have no points.</summary>
    public static Chart Of(string title, string note, Axis x, Axis y, IEnumerable<View> views) => new(title, note, x, y,
    [
        .. views.Select(view => view with { Series = Array.FindAll(view.Series, series => series.Y.Any(y => y is not null)) })
            .Where(view => view.Series.Any(series => series.Mark != Mark.Guide)),
    ]);

    public Chart OrElse(string reason) => Views.Length > 0 ? this : this with { Note = reason };
}

internal sealed record View(string Name, Series[] Series)
{
    /// <summary>Whose figures the axes show, where views differ in that.</summary>
    public string? XOwner { get; init; }

    public string? YOwner { get; init; }
}

/// <param name="Title">The quantity and its unit.</param>
/// <param name="Scale">How values are spaced.</param>
internal sealed record Axis(string Title, Scale Scale = Scale.Linear)
{
    /// <summary>The highest value that the quantity can take, if it has one.</summary>
    public double? Most { get; init; }

    /// <summary>What rows 0, 1, ... are called, if not by their numbers.</summary>
    public string[]? Names { get; init; }
}

internal enum Scale
{
    /// <summary>From 0.</summary>
    Linear,

    /// <summary>Whole numbers.</summary>
    Count,
    Log,

    /// <summary>Whole numbers from the top down.</summary>
    Rows,

    /// <summary>A plane with no axes.</summary>
    Plane,
}
