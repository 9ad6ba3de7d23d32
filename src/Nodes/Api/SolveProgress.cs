namespace ActorSat.Nodes;

/// <summary>What a parallel solve has done so far. Counts are sums over all workers, also those that have left.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(TimeSpan elapsed, int workers, long conflicts, long importedClauses) =>
        (Elapsed, Workers, Conflicts, ImportedClauses) = (elapsed, workers, conflicts, importedClauses);

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>How many workers there are, here and on other nodes. There are none while the formula is prepared.</summary>
    public int Workers { get; }

    /// <summary>Conflicts met, which is about the number of clauses learned.</summary>
    public long Conflicts { get; }

    /// <summary>Clauses that workers took in from others.</summary>
    public long ImportedClauses { get; }

    /// <summary>The figures as one line for a log.</summary>
    public override string ToString() =>
        $"{Elapsed.TotalSeconds:F1} s, {Workers} workers, {Conflicts} conflicts, {ImportedClauses} imported clauses";
}
