namespace ActorSat.Cli.Watching;

/// <summary>A progress bar for one piece of work, with the time left at the pace that it has seen.</summary>
/// <param name="label">What the work is.</param>
/// <param name="share">How much is done, from 0 to 1, or null if that is unknown.</param>
internal sealed class Meter(string label, Func<double?> share)
{
    private const int LongestBar = 30, ShortestBar = 5, ShortestLabel = 12;

    private readonly double start = Uptime.Elapsed.TotalSeconds;

    // What was done at the first drawing may have been resumed, so it does not count toward the pace.
    private (double Time, double Share)? first;
    private (double Time, double Share) latest;

    /// <summary>For a file that another thread is reading. A pipe has no known end.</summary>
    public static Meter Reading(string name, Stream file) => new($"reading {name}", () => ShareOf(file));

    /// <summary>How much of a file has been read, if that is known.</summary>
    public static double? ShareOf(Stream? file)
    {
        try
        {
            return file is { CanSeek: true } ? (double)file.Position / Math.Max(file.Length, 1) : null;
        }
        catch (Exception error) when (error is ObjectDisposedException or IOException or NotSupportedException)
        {
            return null;
        }
    }

    public void Draw(Canvas canvas) => canvas.Line(Text(Uptime.Elapsed.TotalSeconds, canvas.Width));

    public string Text(double now, int width)
    {
        if (share() is not double done)
            return $"{label}  {Figures.Clock(now - start)}";
        done = Math.Clamp(done, 0, 1);
        if (first is null || done != latest.Share)
            latest = (now, done);
        var (since, before) = first ??= latest;
        string figures = $"{(int)(100 * done),3}%  " + (done > before
            ? $"{Figures.Clock(Math.Ceiling((latest.Time - since) * (1 - done) / (done - before) - (now - latest.Time)))} left"
            : "-:-- left");
        int room = width - figures.Length - 1;
        int cells = Math.Min(room - Math.Min(Canvas.WidthOf(label), Math.Max(room / 2, ShortestLabel)) - 3, LongestBar);
        string bar = cells < ShortestBar ? "" : $" [{new string('#', (int)(done * cells)).PadRight(cells, '.')}]";
        return $"{Canvas.Clip(label, room - bar.Length)}{bar} {figures}".TrimStart();
    }
}
