namespace ActorSat.Protocol.Wire;

/// <summary>Lets stored proof chunks through to the writer only if they are well formed and in order.</summary>
internal sealed class ProofCodec(int variables)
{
    private readonly Dictionary<Incarnation, (long Sequence, long Highest)> incarnations = [];

    public static WireProof Encode(ProofChunk chunk) =>
        new() { Worker = StatisticsCodec.Encode(chunk.Worker), Sequence = chunk.Sequence, Steps = { chunk.Steps } };

    public ProofChunk Decode(WireProof wire)
    {
        var worker = StatisticsCodec.Decode(wire.Worker);
        var (sequence, highest) = incarnations.GetValueOrDefault(worker, (0, variables));
        BadMessageException.Unless(wire.Sequence == sequence + 1, "a proof chunk is out of order");
        int[] steps = [.. wire.Steps];
        // The writer sets aside a number for each invented variable, and a worker cannot invent more than it writes.
        long limit = highest + steps.Length;
        for (int at = 0; at < steps.Length; at += 1 + (steps[at] >> 1))
        {
            BadMessageException.Unless(steps[at] >= 0 && steps[at] >> 1 < steps.Length - at, "a proof step's size is wrong");
            foreach (long literal in steps.AsSpan(at + 1, steps[at] >> 1))
            {
                BadMessageException.Unless(literal != 0 && Math.Abs(literal) <= limit, "a literal is out of range");
                highest = Math.Max(highest, Math.Abs(literal));
            }
        }
        incarnations[worker] = (wire.Sequence, highest);
        return new ProofChunk(worker, wire.Sequence, steps);
    }
}
