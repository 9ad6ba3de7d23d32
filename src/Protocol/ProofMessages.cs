namespace ActorSat.Protocol;

/// <summary>
/// Worker to proof writer: its next steps, numbered from 1 for each incarnation. See <c>ProofLog</c> for their layout.
/// </summary>
internal sealed record ProofChunk(Incarnation Worker, long Sequence, int[] Steps) : IJobMessage
{
    /// <summary>Where the proof is kept in parts: the hashes of others' clauses that these steps may use.</summary>
    public ulong[] Needs { get; init; } = [];

    /// <summary>Likewise, those of the clauses that others may use after them.</summary>
    public ulong[] Gives { get; init; } = [];
}

/// <summary>Proof writer to worker: this chunk and all before it have their place in the proof.</summary>
internal sealed record ProofAck(long Sequence) : IJobMessage;
