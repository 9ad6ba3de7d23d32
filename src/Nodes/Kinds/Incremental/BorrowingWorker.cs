using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>Runs the caller's engine, for as long as that is lent.</summary>
internal sealed class BorrowingWorker(
    EngineLoan loan, Incarnation worker, IActorRef job, Nodes.Configuration.Settings settings)
    : IncrementalWorker(loan.Engine, worker, job, settings)
{
    // It is woken by the order for each call, and needs nothing else from it.
    protected override bool Idle => !loan.Open;

    protected override void PreStart()
    {
        loan.CountBorrowers(1);
        base.PreStart();
    }

    protected override void PostStop() => loan.CountBorrowers(-1);

    protected override void Read(object mail)
    {
        if (mail is ClauseBatch or ClauseBroadcast)
            loan.Use(() => base.Read(mail));
        else
            base.Read(mail);
    }

    protected override void Search(long ticks) => loan.Use(() =>
    {
        loan.Run(ticks, Exchange.ConflictLimit);
        Publish();
    });
}
