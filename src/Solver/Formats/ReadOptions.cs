namespace ActorSat.Solver.Formats;

internal sealed record ReadOptions
{
    /// <summary>Makes every warning an error.</summary>
    public bool Strict { get; init; }

    /// <summary>Receives each warning, which names the file but has no "warning" prefix.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Ends the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets the file's own stream once it is open. Its position shows any thread how far reading is.</summary>
    public Action<Stream>? Opened { get; init; }

    /// <summary>Lets a second thread share the work on a large input. The input must be one that never stalls.</summary>
    public bool SecondThread { get; init; }

    /// <summary>Gets the comments, if a projection is of interest.</summary>
    public Projection? Projection { get; init; }

    /// <summary>A fault at a line of the named input, or in the whole of it for line 0.</summary>
    public static UserException Error(string name, long line, string text) => new(Place(name, line, text));

    /// <summary>Reports a slip that has one sensible reading.</summary>
    public void Slip(string name, long line, string text)
    {
        if (Strict)
            throw Error(name, line, $"{text} (an error under --strict)");
        Warn?.Invoke(Place(name, line, text));
    }

    private static string Place(string name, long line, string text) =>
        line == 0 ? $"{name}: {text}" : $"{name}: line {line}: {text}";
}
