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
}
