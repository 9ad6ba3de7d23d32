using ActorSat.Csp.Search;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Csp;

/// <summary>Searches one sub-problem after another, as the job deals them.</summary>
internal sealed class BacktrackingWorker(
    CspPayload payload, Incarnation incarnation, IActorRef job, Configuration.Settings settings)
    : SliceWorker(incarnation, job, settings)
{
    private readonly Backtracker backtracker =
        new(payload.Network, payload.Strategy.OrderingOf(incarnation.Id), payload.Strategy.ForwardChecking);

    private SearchPart? part;

    protected override long SearchTicks => backtracker.Ticks;

    protected override bool Idle => part is null;

    protected override void Read(object mail)
    {
        if (mail is not SearchPart dealt)
            return;
        part = dealt;
        backtracker.Begin(new Subproblem(dealt.Variable, dealt.Value));
    }

    protected override void Search(long ticks)
    {
        var answer = backtracker.Run(ticks);
        if (answer == Answer.Satisfiable)
            Outbox.ToJob(new WorkerResult(Statistics(), answer, payload.Encoding.ToModel(backtracker.Solution())));
        else if (answer == Answer.Unsatisfiable)
            Outbox.ToJob(new PartDone(Statistics(), part!.Value));
        else if (ReportDue)
            Report();
        if (answer != Answer.Unknown)
            part = null;
    }

    protected override WorkerStatistics Figures() => new(
        Incarnation, payload.Strategy.OrderingOf(Incarnation.Id).Name,
        new Counters { Decisions = backtracker.Nodes, Conflicts = backtracker.DeadEnds });
}
