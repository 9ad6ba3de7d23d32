using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Formulas;
using Google.Protobuf;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>The hard calls of an incremental solver. It starts with no clauses: they come as updates.</summary>
/// <param name="calls">Null on another node.</param>
internal sealed class IncrementalPayload(CallBoard? calls = null) : JobPayload
{
    public const string KindName = "incremental";

    public override string Kind => KindName;

    public override string Size => "clauses that come call by call";

    public override int ModelSize => 0;

    // Each engine drops the clauses whose variables it does not know.
    public override int SharedVariables => Formula.MaxVariable;

    public override bool WorkersCanWait => true;

    public override JobResult Solve(JobRunner runner)
    {
        var coordinator = new CallCoordinator(calls!, runner.Settings, runner.Observer);
        var result = runner.Supervise(runner.SetupFor(this, coordinator) with { Distributor = coordinator });
        return result with { RelayedLiterals = coordinator.RelayedLiterals };
    }

    public override WorkerFactory Workers(Configuration.Settings settings) => (worker, uplink) =>
        worker.Id == 0 && calls is not null
            ? SliceWorker.PropsOf(() => new BorrowingWorker(calls.Loan, worker, uplink.Job, settings))
            : SliceWorker.PropsOf(() => new ReplicaWorker(worker, uplink.Job, settings));

    public override JobOffer NewOffer() => new();

    public override IEnumerable<IMessage> Pieces() => [new FormulaPiece { Last = true }];

    public override bool Admits(object message) =>
        message is PullClauses or ClauseBatch or ClauseBroadcast or ReportAck or ClauseUpdate or SolveCall or CallAnswer;
}
