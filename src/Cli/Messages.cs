namespace ActorSat.Cli;

/// <summary>Warnings, errors and progress, which go to standard error.</summary>
internal static class Messages
{
    public static void Notice(string text) => Write($"actorsat: {text}");

    public static void Warning(string text) => Write($"actorsat: warning: {text}");

    public static void Error(string text) => Write($"actorsat: error: {text}");

    private static void Write(string line)
    {
        try
        {
            Console.Error.WriteLine(line);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to complain, and the answer may still get out.
        }
    }
}
