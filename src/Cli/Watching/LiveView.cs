using System.Text;
using ActorSat.Cli.Printing;

namespace ActorSat.Cli.Watching;

/// <summary>
/// Redraws a few lines below the cursor, and leaves the cursor above them. So erasing them is right whatever has moved
/// meanwhile, be it by a resized window or by another program's output. It sets no mode that would have to be reset.
/// </summary>
internal sealed class LiveView : IDisposable
{
    private const string EraseBelow = "\r\e[J", NoWrapping = "\e[?7l", Wrapping = "\e[?7h";

    // A quick command ends before the first drawing, and never loads the library for it.
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly Stream terminal = Console.OpenStandardError();
    private readonly Action<Canvas> draw;
    private string picture = "";
    private bool showing;
    private volatile bool closed;

    public LiveView(Action<Canvas> draw)
    {
        this.draw = draw;
        Screen.Erase = Erase;
        new Thread(Refresh) { IsBackground = true, Name = "live view" }.Start();
    }

    /// <summary>Prints a line on standard error, with no flicker even if lines come quicker than drawings.</summary>
    public void WriteAbove(string line)
    {
        using (Screen.Aside())
        {
            Messages.Line(line);
            Paint();
        }
    }

    public void Dispose()
    {
        using (Screen.Aside())
            (closed, Screen.Erase) = (true, null);
    }

    private void Refresh()
    {
        try
        {
            for (Thread.Sleep(Interval); !closed; Thread.Sleep(Interval))
                Show(Picture());
        }
        catch (Exception error)
        {
            // On this thread it would end the process, and with it perhaps days of search.
            Dispose();
            Messages.Warning($"the live view has stopped: {error.Message}");
        }
    }

    private void Show(string next)
    {
        lock (Screen.Gate)
        {
            picture = next;
            Paint();
        }
    }

    private string Picture()
    {
        var (width, height) = Terminal.Size();
        // The last column would wrap on some terminals, and the cursor needs a row.
        var canvas = new Canvas(width - 1, height - 1, Terminal.Colourless);
        draw(canvas);
        string[] lines = canvas.Lines();
        return lines.Length == 0 ? "" : $"{NoWrapping}\n{string.Join('\n', lines)}\e[{lines.Length}A\r{Wrapping}";
    }

    private void Paint() => showing = !closed && picture != "" && Send(EraseBelow + picture);

    private void Erase()
    {
        if (showing)
            Send(EraseBelow);
        showing = false;
    }

    private bool Send(string text)
    {
        if (Terminal.InBackground)
            return false;
        try
        {
            terminal.Write(Encoding.UTF8.GetBytes(text));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The terminal has gone, and the work goes on without it.
            return false;
        }
    }
}
