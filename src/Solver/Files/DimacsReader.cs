using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Files;

/// <summary>
/// Reads DIMACS CNF, plain or compressed, as docs/input.md describes. Every fault is a <see cref="UserException"/>.
/// </summary>
internal static class DimacsReader
{
    /// <summary>The most literals and clauses, added together, that a formula may have.</summary>
    public const long MaxSize = 2_000_000_000;

    /// <summary>Reads <paramref name="input"/> to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    public static Formula Read(Stream input, string name, ReadOptions options)
    {
        using var content = Decompression.Open(input, name, leaveOpen: true);
        return Parse(content, name, options);
    }

    /// <summary>Reads a file, or standard input for "-". Cancellation also ends the wait for a stalled pipe.</summary>
    public static Formula ReadFile(string path, ReadOptions options)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        return options.Cancellation.CanBeCanceled && MayStall(path)
            ? ReadOnOwnThread(path, options)
            : OpenAndParse(path, options);
    }

    private static bool MayStall(string path) => path == InputFile.StandardInput || FileStatus.Of(path).Kind == FileKind.Special;

    // A blocked read cannot be interrupted, so a background thread is left behind with it.
    private static Formula ReadOnOwnThread(string path, ReadOptions options) => Task.Factory
        .StartNew(() => OpenAndParse(path, options), options.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .WaitAsync(options.Cancellation).GetAwaiter().GetResult();

    private static Formula OpenAndParse(string path, ReadOptions options)
    {
        using var content = InputFile.Open(path);
        return Parse(content, InputFile.NameOf(path), options);
    }

    private static Formula Parse(Stream content, string name, ReadOptions options)
    {
        using var text = UnicodeText.AsUtf8(content, name);
        try
        {
            return new DimacsParser(new Tokenizer(text, options.Cancellation), name, options).Parse();
        }
        catch (UserException)
        {
            Decompression.ThrowIfDamaged(content, options.Cancellation);
            throw;
        }
    }
}
