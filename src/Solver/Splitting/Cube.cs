namespace ActorSat.Solver.Splitting;

/// <summary>To a worker: search where these literals hold, in place of any cube that it had.</summary>
/// <param name="Lease">Names this order in the worker's reports.</param>
/// <param name="Literals">In the job's variable numbers.</param>
/// <param name="Splits">How often to split at once, since other workers want cubes too.</param>
/// <param name="Patience">After that, a cube is split when it has taken so many ticks.</param>
internal sealed record CubeOrder(int Lease, int[] Literals, int Splits, long Patience)
{
    /// <summary>The patience for a cube that must not be split.</summary>
    public const long Never = long.MaxValue;
}

/// <summary>What became of a cube: it was split on a literal, or else refuted.</summary>
/// <param name="Lease">Of the order that it descends from.</param>
/// <param name="Literals">Those of the order, and then one for each split.</param>
/// <param name="Ticks">What it took.</param>
/// <param name="Split">The worker goes on where this is true, and keeps the other half for later. 0 for a refutation.</param>
/// <param name="Core">The literals that cannot hold together. The clause that says so is in the proof for good.</param>
internal sealed record CubeOutcome(int Lease, int[] Literals, long Ticks, int Split, int[] Core)
{
    /// <summary>Whether this refutes a cube that the other lies within.</summary>
    public bool Covers(CubeOutcome other) => Split == 0 && Lease == other.Lease && other.Literals.AsSpan().StartsWith(Literals);
}
