namespace ActorSat.Protocol;

/// <summary>
/// Worker to proof writer: its next steps, numbered from 1 for each incarnation. See <c>ProofLog</c> for their layout.
/// </summary>
internal sealed record ProofChunk(Incarnation Worker, long Sequence, int[] Steps) : IJobMessage;

/// <summary>Proof writer to worker: this chunk and all before it have their place in the proof.</summary>
internal sealed record ProofAck(long Sequence) : IJobMessage;
