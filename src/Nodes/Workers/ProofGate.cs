using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>
/// Sends a worker's proof in chunks, and holds back each exported clause until the chunk that derives it is acknowledged.
/// No other worker can then use a clause before the proof has it, so the order of arrival is a valid order.
/// </summary>
internal sealed class ProofGate(Engine engine, Ticket worker, IActorRef self, IActorRef? writer)
{
    private const int ChunkWords = 1 << 13;

    private readonly Queue<(long Sequence, List<SharedClause> Clauses)> held = new();
    private long sent;
    private long acknowledged;

    public int InFlight => (int)(sent - acknowledged);

    /// <summary>Takes the engine's exports after a slice, and sends its proof if there is enough or it is needed now.</summary>
    public void Collect(bool flush)
    {
        // Waking the writer for each slice would cost a core more than the writing does.
        if (writer is not null && engine.ProofLength < ChunkWords && !flush)
            return;
        if (writer is not null && engine.ProofLength > 0)
            writer.Tell(new ProofChunk(worker, ++sent, engine.TakeProof()), self);
        var clauses = new List<SharedClause>();
        engine.TakeExports(clauses);
        if (clauses.Count > 0)
            held.Enqueue((sent, clauses));
    }

    public void Acknowledge(ProofAck ack) => acknowledged = Math.Clamp(ack.Sequence, acknowledged, sent);

    /// <summary>The next clauses that others may see, or null.</summary>
    public List<SharedClause>? Release() =>
        held.Count > 0 && held.Peek().Sequence <= acknowledged ? held.Dequeue().Clauses : null;
}
