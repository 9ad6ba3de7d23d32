using ActorSat.Protocol;
using ActorSat.Solver.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>The job's proof so far, and the names in it of the prepared engine, which goes on as worker 0.</summary>
internal sealed record JobProof(DratWriter Writer, ProofNames Prepared);

/// <summary>
/// Writes workers' chunks in the order that they arrive, and acknowledges each. A write that fails ends the job.
/// </summary>
internal sealed class ProofWriterActor(JobProof proof) : UntypedActor
{
    private readonly Dictionary<Ticket, ProofNames> names = new() { [default] = proof.Prepared };

    protected override void OnReceive(object message)
    {
        var chunk = (ProofChunk)message;
        if (!names.TryGetValue(chunk.Worker, out var numbering))
            names[chunk.Worker] = numbering = proof.Prepared.ForAnotherEngine();
        proof.Writer.Write(numbering, chunk.Steps);
        Sender.Tell(new ProofAck(chunk.Sequence));
    }
}
