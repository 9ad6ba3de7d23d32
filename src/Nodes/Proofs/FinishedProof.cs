using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.IO;
using Google.Protobuf;

namespace ActorSat.Nodes.Proofs;

/// <summary>Writes the user's proof into a part, in which nodes can keep it and a client can fetch it.</summary>
internal sealed class FinishedProof(ProofPart part) : ForwardStream
{
    public override bool CanWrite => true;

    /// <exception cref="UserException">The part is damaged. Nothing has been written then.</exception>
    public static void CopyTo(Stream output, ProofPart part, long length)
    {
        foreach (var target in (Stream[])[Null, output])
        {
            for (long offset = 0; offset < length;)
            {
                var chunk = PartRecords.Read(part, ref offset) ?? throw new UserException("the stored proof is damaged");
                chunk.Data.WriteTo(target);
            }
        }
        output.Flush();
    }

    public override void Write(ReadOnlySpan<byte> buffer) =>
        PartRecords.Append(part, new StoredChunk { Data = ByteString.CopyFrom(buffer) });
}
