using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Incremental;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>Brings every worker up to the latest call of a <see cref="CallBoard"/>, and checks their answers.</summary>
internal sealed class CallCoordinator(CallBoard board, Configuration.Settings settings, IJobObserver observer)
    : PoolCoordinator(settings), IWorkDistributor
{
    private readonly List<ClauseUpdate> published = [];
    private HashSet<Incarnation> told = [];
    private SolveCall? current;

    // Only the caller ends this job.
    public override bool[]? Verify(WorkerResult claim) => null;

    public void Start(IActorRef supervisor) => board.Supervisor = supervisor;

    public override void Welcome(IReadOnlyList<Peer> newcomers)
    {
        // Another node has them in the job's log.
        published.ForEach(update => Broadcaster.Send(newcomers.Where(Broadcaster.IsHere), update));
        base.Welcome(newcomers);
    }

    public List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live)
    {
        var (call, updates) = board.Read(published.Count);
        published.AddRange(updates);
        foreach (var update in updates)
        {
            Broadcaster.PublishHere(update);
            Broadcaster.PublishElsewhere(update);
        }
        Peer[] behind = [.. live.Where(worker => !ReferenceEquals(call, current) || !told.Contains(worker.Incarnation))];
        (current, told) = (call, [.. live.Select(worker => worker.Incarnation)]);
        return [(behind, call)];
    }

    public JobResult? Close(IPartReport part)
    {
        if (part is not CallAnswer report || current is not { Assumptions: { } assumptions } || report.Call != current.Number)
            return null;
        if (Holds(report.Answer, assumptions))
            board.Answer(current, report.Answer);
        else
            observer.Warn($"worker {report.Worker.Id} gave an answer that does not fit the call, which goes on without it");
        return null;
    }

    private bool Holds(HelpersAnswer answer, int[] assumptions) => answer.Model is { } model
        ? published.TrueForAll(update => model.Length > update.Variables && ClauseLog.AreSatisfied(update.Clauses, model))
            && ClauseLog.AllHold(assumptions, model)
        : !answer.Failed.Except(assumptions).Any();
}
