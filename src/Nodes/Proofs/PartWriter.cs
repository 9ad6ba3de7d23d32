using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Google.Protobuf;

namespace ActorSat.Nodes.Proofs;

/// <summary>To the actor that copies parts: this one has grown, and the sender wants to hear <see cref="Safe"/>.</summary>
internal sealed record Grown(ProofPart Part);

/// <summary>So many bytes of the part are on another process too, if there is any other.</summary>
internal sealed record Safe(long Bytes);

/// <summary>
/// Appends the chunks of one process's workers to a new part, and acknowledges each once it is safe. A write that fails is
/// its parent's to handle.
/// </summary>
/// <param name="store">Gets the part.</param>
/// <param name="name">Of the part.</param>
/// <param name="copier">Null if the job would not outlive this process anyway.</param>
internal sealed class PartWriter(ProofStore store, PartName name, IActorRef? copier) : UntypedActor
{
    // After a takeover two engines may have the same incarnation, and must not share their invented variables.
    private readonly Dictionary<(IActorRef, Incarnation), int> authors = [];
    private readonly Queue<(long End, IActorRef Author, long Sequence)> unsafeChunks = new();
    private ProofPart? part;

    protected override void OnReceive(object message)
    {
        if (message is ProofChunk chunk)
            Append(chunk, part ??= store.Open(name));
        long safe = message is Safe copied ? copied.Bytes : copier is null ? long.MaxValue : 0;
        while (unsafeChunks.TryPeek(out var next) && next.End <= safe)
            unsafeChunks.Dequeue().Author.Tell(new ProofAck(next.Sequence));
    }

    private static bool Refutes(ReadOnlySpan<int> steps)
    {
        while (steps is [not 0 and int head, ..])
            steps = steps[(1 + (head >> 1))..];
        return !steps.IsEmpty;
    }

    private void Append(ProofChunk chunk, ProofPart target)
    {
        authors.TryAdd((Sender, chunk.Worker), authors.Count);
        PartRecords.Append(target, new StoredChunk
        {
            Data = ProofCodec.Encode(chunk with { Worker = new Incarnation(0, authors[(Sender, chunk.Worker)]) }).ToByteString(),
            Needs = { chunk.Needs },
            Gives = { chunk.Gives },
            Refutes = Refutes(chunk.Steps),
        });
        unsafeChunks.Enqueue((target.Length, Sender, chunk.Sequence));
        copier?.Tell(new Grown(target));
    }
}
