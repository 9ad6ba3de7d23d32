namespace ActorSat.Solver.IO;

/// <summary>
/// Opens the files that a user names. Every failure, at once or while reading, is a <see cref="UserException"/>.
/// </summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    /// <summary>The bytes of a file, or of standard input for "-", decompressed if need be.</summary>
    public static Stream Open(string path, Action<Stream>? opened = null)
    {
        var raw = OpenRaw(path);
        opened?.Invoke(raw);
        return Decompression.Open(raw, NameOf(path));
    }

    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == StandardInput ? "<stdin>" : path;

    private static Stream OpenRaw(string path)
    {
        if (path.Length == 0)
            throw new UserException("the name of the input file is empty");
        if (path is StandardInput or "/dev/stdin" or "/dev/fd/0" or "/proc/self/fd/0"
            && StandardStreams.IsClosed(StandardStreams.Input))
        {
            throw new UserException($"{NameOf(path)}: cannot read: standard input is closed");
        }
        try
        {
            return path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(path, error);
        }
    }
}
