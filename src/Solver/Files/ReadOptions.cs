namespace ActorSat.Solver.Files;

internal sealed record ReadOptions
{
    /// <summary>Makes every warning an error.</summary>
    public bool Strict { get; init; }

    /// <summary>Receives each warning, which names the file but has no "warning" prefix.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Ends the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
