using ActorSat.Nodes.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>Has a finished proof copied, and ends when that is done or has stood still for a while.</summary>
internal sealed class CopyWatch(ProofPart part, IActorRef keeper, TimeSpan patience, TaskCompletionSource done)
    : UntypedActor, IWithTimers
{
    private long safe = -1;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        keeper.Tell(new Grown(part));
        Timers.StartSingleTimer(part, ReceiveTimeout.Instance, patience);
    }

    protected override void PostStop() => done.SetResult();

    protected override void OnReceive(object message)
    {
        if (message is not Safe { Bytes: var bytes } || bytes >= part.Length)
        {
            Context.Stop(Self);
        }
        else if (bytes > safe)
        {
            safe = bytes;
            Timers.StartSingleTimer(part, ReceiveTimeout.Instance, patience);
        }
    }
}
