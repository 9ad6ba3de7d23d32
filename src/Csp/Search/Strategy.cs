namespace ActorSat.Csp.Search;

/// <summary>The problem with one variable fixed to the value at one place of its domain.</summary>
internal readonly record struct Subproblem(int Variable, int Value);

/// <summary>How several workers search one problem. Those with the same ordering are a family.</summary>
/// <param name="LineUp">Worker i takes entry i, and the list repeats.</param>
internal sealed record Strategy(IReadOnlyList<Ordering> LineUp)
{
    public bool ForwardChecking { get; init; }

    /// <summary>Whether all families divide one search between them. Otherwise each searches the whole problem.</summary>
    public bool Cooperative { get; init; }

    public Ordering OrderingOf(int worker) => LineUp[worker % LineUp.Count];
}
