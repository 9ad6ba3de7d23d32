using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Proofs;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>One request to another process's <see cref="ProofKeeper"/>, on a link of its own.</summary>
/// <param name="end">Of that link.</param>
/// <param name="packets">This process's.</param>
/// <param name="request">To list, to drop or to read.</param>
/// <param name="reading">For the last: the part that gets the bytes, and how long it is to become.</param>
/// <param name="outcome">Gets what the keeper lists, which is nothing if the link ends first.</param>
internal sealed class ProofCall(
    LinkEnd end, PacketSender packets, ProofRequest request, (ProofPart Part, long Bytes)? reading,
    TaskCompletionSource<HeldPart[]> outcome) : LinkOwner
{
    protected override void PreStart()
    {
        var link = Context.ActorOf(Link.PropsOf(end, packets, Self));
        link.Tell(new LinkMessage { ProofRequest = request });
        if (reading is var (part, _))
            link.Tell(new LinkMessage { Held = part.Length });
    }

    protected override void PostStop() => outcome.TrySetResult([]);

    protected override void Read(Received received)
    {
        try
        {
            if (received.Message.ProofPiece is { } piece && reading is var (part, bytes))
            {
                part.Write(piece.Offset, piece.Data.Span);
                received.Link.Tell(new LinkMessage { Held = part.Length });
                if (part.Length < bytes)
                    return;
            }
            outcome.TrySetResult([.. received.Message.HeldParts?.Parts.Where(held => held.Name is not null) ?? []]);
        }
        catch (UserException error)
        {
            outcome.TrySetException(error);
        }
        Context.Stop(Self);
    }

    protected override void Handle(object message)
    {
        if (message is LinkEnded)
            Context.Stop(Self);
    }
}
