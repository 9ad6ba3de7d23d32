using ActorSat.Protocol;
using ActorSat.Solver.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>The job's proof so far, and the names in it of the engine of presolve, which goes on as worker 0.</summary>
internal sealed record JobProof(DratWriter Writer, ProofNames Presolved);

/// <summary>
/// Writes workers' chunks in the order that they arrive, and acknowledges each. A write that fails ends the job.
/// </summary>
internal sealed class ProofWriterActor(JobProof proof) : UntypedActor
{
    private readonly Dictionary<Incarnation, ProofNames> names = new() { [default] = proof.Presolved };

    protected override void OnReceive(object message)
    {
        var chunk = (ProofChunk)message;
        if (!names.TryGetValue(chunk.Worker, out var numbering))
            names[chunk.Worker] = numbering = proof.Presolved.ForAnotherEngine();
        proof.Writer.Write(numbering, chunk.Steps);
        Sender.Tell(new ProofAck(chunk.Sequence));
    }
}
