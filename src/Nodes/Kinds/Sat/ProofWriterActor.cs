using ActorSat.Protocol;
using ActorSat.Solver.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Writes workers' chunks in the order that they arrive, and acknowledges each. A write that fails ends the job.
/// The engine of presolve goes on as worker 0, under the names that it has.
/// </summary>
internal sealed class ProofWriterActor(DratWriter writer, ProofNames presolved) : UntypedActor
{
    private readonly Dictionary<Incarnation, ProofNames> names = new() { [default] = presolved };

    protected override void OnReceive(object message)
    {
        var chunk = (ProofChunk)message;
        if (!names.TryGetValue(chunk.Worker, out var numbering))
            names[chunk.Worker] = numbering = presolved.ForAnotherEngine();
        writer.Write(numbering, chunk.Steps);
        Sender.Tell(new ProofAck(chunk.Sequence));
    }
}
