using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Protocol;
using ActorSat.Solver.Incremental;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>Has an engine of its own, which it brings up to date as a call begins.</summary>
internal sealed class ReplicaWorker : IncrementalWorker
{
    private readonly Replica replica;
    private SolveCall? call;
    private int updates;
    private bool asked;

    public ReplicaWorker(Incarnation worker, IActorRef job, Nodes.Configuration.Settings settings)
        : base(new IncrementalEngine(settings.ConfigurationOf(worker.Id, worker.Number).Options), worker, job, settings)
    {
        replica = new Replica(Engine);
        Engine.StartExporting(SatWorkerFactory.ExportLimitsOf(settings));
    }

    protected override bool Idle => call?.Assumptions is null || updates < call.Updates;

    protected override void PostStop() => Engine.Dispose();

    protected override void Read(object mail)
    {
        base.Read(mail);
        if (mail is SolveCall next)
        {
            (call, asked) = (next, false);
        }
        // One that comes early, or again, is also among those that a newcomer gets in order.
        else if (mail is ClauseUpdate update && update.Index == updates)
        {
            replica.Add(update.Variables, update.Clauses);
            updates++;
        }
    }

    protected override void Search(long ticks)
    {
        if (!asked)
            replica.Ask(call!.Assumptions!);
        asked = true;
        Engine.Run(ticks, Exchange.ConflictLimit);
        Publish();
        if (replica.Outcome is not { } answer)
            return;
        Outbox.ToJob(new CallAnswer(Incarnation, call!.Number, answer));
        call = null;
    }
}
