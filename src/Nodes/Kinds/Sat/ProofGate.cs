using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;
using ActorSat.Solver.Splitting;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Sends a worker's proof in chunks, and holds back each exported clause until the chunk that derives it is acknowledged.
/// No other worker can then use a clause before the proof has it, so the order of arrival is a valid order.
/// </summary>
internal sealed class ProofGate(
    WorkerEngine engine, Incarnation worker, IActorRef self, Uplink uplink, Configuration.Settings settings)
{
    private const int ChunkWords = 1 << 13;

    private readonly IActorRef? writer = uplink.ProofWriter;
    private readonly List<ulong>? imported =
        engine.Imports.Hashes = uplink is { ProofWriter: not null, ProofInParts: true } ? [] : null;
    private readonly Queue<(long Sequence, Derived Results)> held = new();

    // In a repeatable run nothing may depend on when an acknowledgement arrives.
    private readonly bool synchronous = IClock.Of(settings).Repeatable;
    private long sent;
    private long acknowledged;

    /// <summary>Whether the worker must wait for the writer before it searches on, or reports its answer.</summary>
    public bool Full => sent - acknowledged >= (Draining ? 1 : settings.Worker.ProofChunksInFlight);

    /// <summary>Whether it may not even report meanwhile.</summary>
    public bool Closed => synchronous && Full;

    private bool Draining => synchronous || engine.Answer != Answer.Unknown;

    /// <summary>After a slice, takes exports and outcomes of cubes, and sends the proof if it is long or needed now.</summary>
    public void Collect(List<CubeOutcome> cubes, bool flush)
    {
        var revision = engine.Revisions.Take();
        flush |= revision is not null;
        // Waking the writer for each slice would cost a core more than the writing does.
        if (writer is not null && engine.ProofLength < ChunkWords && !flush && !Draining && cubes.Count == 0)
            return;
        var clauses = new List<SharedClause>();
        engine.TakeExports(clauses);
        ulong[] gives = imported is null ? [] : [.. clauses.Select(clause => clause.Hash), .. JobProof.RefutationsIn(cubes)];
        if (imported is not null && revision is not null)
            gives = [.. gives, revision.Hash];
        if (writer is not null && engine.ProofLength + gives.Length > 0)
        {
            writer.Tell(new ProofChunk(worker, ++sent, engine.TakeProof()) { Needs = [.. imported ?? []], Gives = gives }, self);
            imported?.Clear();
        }
        if (clauses.Count + cubes.Count > 0 || revision is not null)
            held.Enqueue((sent, new Derived(clauses, [.. cubes], revision)));
        cubes.Clear();
    }

    public void Acknowledge(ProofAck ack) => acknowledged = Math.Clamp(ack.Sequence, acknowledged, sent);

    /// <summary>The next results that others may see, or null.</summary>
    public Derived? Release() => held.TryPeek(out var next) && next.Sequence <= acknowledged ? held.Dequeue().Results : null;

    public sealed record Derived(List<SharedClause> Clauses, CubeOutcome[] Cubes, Revision? Revision);
}
