using System.Text;

namespace ActorSat.Cli.Printing;

/// <summary>
/// Standard output, for every command. Unlike with Console, a failed write is a UserException. A closed pipe is ignored.
/// </summary>
internal static class Output
{
    /// <summary>It stays open until the process ends.</summary>
    public static Stream Stream { get; } = new WatchedOutput();

    public static TextWriter Lines() => new LineWriter(Line);

    public static void Line(string text)
    {
        using var aside = Screen.Aside();
        Stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
        Stream.Flush();
    }
}
