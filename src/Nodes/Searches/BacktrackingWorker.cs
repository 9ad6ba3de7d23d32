using ActorSat.Csp.Search;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using Akka.Actor;

namespace ActorSat.Nodes.Searches;

/// <summary>Searches one sub-problem after another, as the job deals them.</summary>
internal sealed class BacktrackingWorker(BacktrackingJob setup, Ticket ticket, IActorRef job, Configuration.Settings settings)
    : SliceWorker(ticket, job, settings)
{
    private readonly Backtracker backtracker =
        new(setup.Network, setup.Strategy.OrderingOf(ticket.Id), setup.Strategy.ForwardChecking);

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
            Mailer.ToJob(new WorkerResult(Statistics(), answer, setup.Encoding.ToModel(backtracker.Solution())));
        else if (answer == Answer.Unsatisfiable)
            Mailer.ToJob(new PartDone(Statistics(), part!.Value));
        else if (ReportDue)
            Report();
        if (answer != Answer.Unknown)
            part = null;
    }

    protected override WorkerStatistics Figures() => new(
        Ticket, setup.Strategy.OrderingOf(Ticket.Id).Name,
        new Counters { Decisions = backtracker.Nodes, Conflicts = backtracker.DeadEnds });
}
