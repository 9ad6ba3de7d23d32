using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>The part of supervising a job that depends on its kind. Only the job's supervisor calls it.</summary>
internal interface IJobCoordinator
{
    /// <summary>The actor that takes the workers' proof steps, if a proof is wanted.</summary>
    Props? ProofWriter => null;

    /// <summary>See <see cref="Uplink.ProofInParts"/>.</summary>
    bool ProofInParts => false;

    /// <summary>False while a proof is wanted and does not hold the workers' refutation.</summary>
    bool AcceptsRefutation => true;

    /// <summary>Turns a worker's model into a solution of the user's problem, or null if it is not one.</summary>
    bool[]? Verify(WorkerResult claim);

    /// <summary>Comes before any worker starts.</summary>
    void Start(Broadcaster broadcaster, IActorRef? proofWriter) { }

    void Welcome(IReadOnlyList<Peer> newcomers) { }

    void Hear(Progress progress) { }

    /// <summary>For steps that it has sent to the proof writer itself.</summary>
    void Hear(ProofAck ack) { }

    /// <summary>It is time for a checkpoint. It must not block.</summary>
    void Save() { }
}
