using ActorSat.Solver.Proofs;

namespace ActorSat.Solver.Checking;

internal sealed record CheckOptions
{
    /// <summary>The most that check a DRAT proof. Fewer do if the proof is short, or its copies would not fit.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What the copies of the proof for further threads may take together.</summary>
    public long SpareBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>With fewer, a further thread costs more than it saves.</summary>
    public int LeastLemmasPerThread { get; init; } = 2000;

    /// <summary>Gets the part of a DRAT proof that its refutation needs, with hints, once that is verified.</summary>
    public LratWriter? Lrat { get; init; }

    /// <summary>Once a DRAT proof is read, it hears what share of the lemmas the checker has passed on its way back.</summary>
    public Action<double>? Advanced { get; init; }

    public CancellationToken Cancellation { get; init; }
}
