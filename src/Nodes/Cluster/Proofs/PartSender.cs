using ActorSat.Nodes.Proofs;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>Sends a part over a link as it grows, from where the other end says that it has it.</summary>
internal sealed class PartSender(ProofPart part, IActorRef link)
{
    private const int PieceBytes = 1 << 18, Window = 1 << 22;

    private long? sent;

    /// <summary>What the other end has confirmed.</summary>
    public long Held { get; private set; }

    public void Confirm(long held)
    {
        Held = Math.Max(Held, held);
        sent = Math.Max(sent ?? 0, Held);
        SendMore();
    }

    public void SendMore()
    {
        while (sent is long offset && offset < Held + Window && part.Read(offset, PieceBytes) is { Length: > 0 } bytes)
        {
            link.Tell(new LinkMessage { ProofPiece = new() { Offset = offset, Data = UnsafeByteOperations.UnsafeWrap(bytes) } });
            sent += bytes.Length;
        }
    }
}
