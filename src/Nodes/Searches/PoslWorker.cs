using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Searches;

/// <summary>Runs the POSL solvers that the job deals it, and carries their letters.</summary>
internal sealed class PoslWorker(PoslJob setup, Ticket ticket, IActorRef job, Configuration.Settings settings)
    : SliceWorker(ticket, job, settings)
{
    private readonly SolverTurns turns = setup.TurnsFor(ticket, settings);
    private bool dealt;

    protected override long SearchTicks => turns.Ticks;

    // Solvers from the head start wait too: the job would not heed word of their end before it has dealt them.
    protected override bool Idle => !dealt || turns.Idle;

    protected override void Read(object mail)
    {
        switch (mail)
        {
            case SolverPlaces order:
                dealt = true;
                turns.Take(order.Places);
                ReportEnded();
                break;
            case SolverLetter letter:
                turns.Deliver(letter);
                break;
        }
    }

    protected override void Search(long ticks)
    {
        turns.Run(ticks);
        while (turns.Outbox.TryDequeue(out var post))
            Mailer.ToPeer(post.Worker, post.Letter);
        ReportEnded();
        if (turns.Solved)
            Mailer.ToJob(new WorkerResult(Statistics(), Answer.Satisfiable, setup.Encoding.ToModel(turns.Leader!.Best()!)));
        else if (ReportDue)
            Report();
    }

    protected override WorkerStatistics Figures() => turns.Figures(Ticket);

    private void ReportEnded()
    {
        while (turns.Ended.TryDequeue(out int place))
            Mailer.ToJob(new PartDone(Statistics(), place));
    }
}
