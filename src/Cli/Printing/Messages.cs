using System.Globalization;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Printing;

/// <summary>Warnings, errors and progress, which go to standard error.</summary>
internal static class Messages
{
    public static void Notice(string text) => Line($"actorsat: {text}");

    public static void Warning(string text) => Line($"actorsat: warning: {text}");

    public static void Error(string text) => Line($"actorsat: error: {text}");

    /// <summary>For a node's log, which is read later and beside those of other machines.</summary>
    public static void Dated(string text) =>
        Line($"{DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture)} actorsat: {text}");

    /// <summary>File names and other people's text must not steer the terminal. Line breaks and tabs stay.</summary>
    public static string Printable(string text)
    {
        // Every run comes here, and LINQ over characters is not precompiled.
        char[] characters = text.ToCharArray();
        for (int i = 0; i < characters.Length; i++)
        {
            if (char.IsControl(characters[i]) && characters[i] is not ('\n' or '\t'))
                characters[i] = '?';
        }
        return new string(characters);
    }

    public static TextWriter Lines() => new LineWriter(Line);

    public static void Line(string line)
    {
        if (StandardStreams.IsClosed(StandardStreams.Error))
            return;
        try
        {
            using (Screen.Aside())
                Console.Error.WriteLine(Printable(line));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to complain, and the answer may still get out.
        }
    }
}
