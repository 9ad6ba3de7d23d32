using ActorSat.Cli.Printing;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ActorSat.Cli.Watching;

internal enum Tone
{
    Plain,
    Heading,
    Faint,
    Trouble,
}

/// <param name="Heading">Its first row.</param>
/// <param name="Rank">In a narrow window, the columns of highest rank go first.</param>
/// <param name="Numeric">Whether it lines up on the right.</param>
internal sealed record Column(string Heading, int Rank, bool Numeric = false);

/// <summary>Lays out one drawing of a live view, and never exceeds its size. All text stays text.</summary>
internal sealed class Canvas(int width, int height, bool colourless)
{
    private const int Gap = 2, WidestCell = 21;

    private readonly List<IRenderable> parts = [];

    public int Width => width;

    public int Height => height;

    public static int WidthOf(string text) => Printable(text).GetCellWidth();

    /// <summary>The text in at most so many cells.</summary>
    public static string Clip(string text, int cells)
    {
        text = Printable(text);
        return text.GetCellWidth() <= cells
            ? text
            : Segment.Truncate(new Segment(text), Math.Max(cells - 1, 0))?.Text + (cells > 0 ? "~" : "");
    }

    public void Line(string text, Tone tone = Tone.Plain) => parts.Add(Cell(text, width, tone));

    /// <summary>The last column is cut to the room that the others leave.</summary>
    public void Table(Column[] columns, IEnumerable<(string[] Cells, Tone Tone)> body)
    {
        List<(string[] Cells, Tone Tone)> rows = [([.. columns.Select(column => column.Heading)], Tone.Faint), .. body];
        int[] widths = [.. columns.Select((_, place) => Math.Min(rows.Max(row => WidthOf(row.Cells[place])), WidestCell))];
        widths[^1] = WidthOf(columns[^1].Heading);
        List<int> shown = [.. Enumerable.Range(0, columns.Length)];
        int Spare() => width + Gap - shown.Sum(place => widths[place] + Gap);
        while (shown.Count > 0 && Spare() < 0)
            shown.Remove(shown.MaxBy(place => columns[place].Rank));
        if (shown.Count == 0)
            return;
        widths[^1] += Spare();

        var grid = new Grid();
        foreach (int place in shown)
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = columns[place].Numeric ? Justify.Right : Justify.Left });
        foreach (var (cells, tone) in rows)
            grid.AddRow([.. shown.Select(place => Cell(cells[place], widths[place], tone))]);
        parts.Add(grid);
    }

    public string[] Lines()
    {
        if (width < 1)
            return [];
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.Legacy,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            Out = new AnsiConsoleOutput(text),
        });
        (console.Profile.Width, console.Profile.Height) = (width, Math.Max(height, 1));
        console.Write(new Rows(parts));
        return [.. text.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(height)];
    }

    private static string Printable(string text) => Messages.Printable(text).Replace('\n', '?').Replace('\t', ' ');

    private Text Cell(string text, int cells, Tone tone) => new(Clip(text, cells), (colourless ? Tone.Plain : tone) switch
    {
        Tone.Heading => new Style(decoration: Decoration.Bold),
        Tone.Faint => new Style(decoration: Decoration.Dim),
        Tone.Trouble => new Style(Color.Olive),
        _ => Style.Plain,
    });
}
