using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Protocol;
using ActorSat.Solver.Incremental;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>Searches during the calls of an incremental job, and keeps all that it has learned between them.</summary>
internal abstract class IncrementalWorker(
    IncrementalEngine engine, Incarnation incarnation, IActorRef job, Configuration.Settings settings)
    : SharingWorker(engine, incarnation, job, settings)
{
    private readonly List<SharedClause> exports = [];

    protected IncrementalEngine Engine => engine;

    /// <param name="loan">The caller's engine, or null for one of its own.</param>
    public static IncrementalWorker Of(EngineLoan? loan, Incarnation worker, IActorRef job, Configuration.Settings settings) =>
        loan is null ? new ReplicaWorker(worker, job, settings) : new BorrowingWorker(loan, worker, job, settings);

    protected override bool GetReady()
    {
        if (!AwaitingBandit && !Idle)
            PullIfDue();
        return !AwaitingBandit;
    }

    protected void Publish()
    {
        engine.TakeExports(exports);
        Offer(exports);
        exports.Clear();
        ReportIfDue();
    }

    private sealed class ReplicaWorker : IncrementalWorker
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

    private sealed class BorrowingWorker(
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
}
