using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Searches;

/// <summary>Runs any <see cref="ISlicedSearch"/> under the supervisors, in real time or on the simulated clock.</summary>
internal sealed class SliceWorker : UntypedActor
{
    private static readonly object RunSlice = new();

    private readonly ISlicedSearch search;
    private readonly Ticket ticket;
    private readonly IActorRef job;
    private readonly Configuration.Settings settings;
    private readonly Mailer mailer;
    private bool sliceQueued;
    private long nextReport;

    // On the simulated clock: the time that passed while it was not searching, and the round that it is in.
    private long waited;
    private Advance? round;

    public SliceWorker(Func<Ticket, ISlicedSearch> newSearch, Configuration.Settings settings, Ticket ticket, IActorRef job)
    {
        (search, this.settings, this.ticket, this.job) = (newSearch(ticket), settings, ticket, job);
        mailer = new Mailer(Self, job, settings.Clock.Enabled);
    }

    private long Now => search.Ticks + waited;

    /// <param name="newSearch">Called on the worker's own thread, for each of its lives.</param>
    /// <param name="settings">The job's.</param>
    public static WorkerFactory Factory(Func<Ticket, ISlicedSearch> newSearch, Configuration.Settings settings) =>
        (ticket, uplink) =>
            Props.Create(() => new SliceWorker(newSearch, settings, ticket, uplink.Job)).WithDispatcher("worker-dispatcher");

    protected override void PreStart() => GoOn();

    protected override void OnReceive(object message)
    {
        if (message is Finish)
        {
            job.Tell(new Farewell(Statistics()));
            Context.Stop(Self);
            return;
        }
        Handle(message);
        GoOn();
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Advance advance:
                (round, waited) = (advance, Math.Max(waited, advance.From - search.Ticks));
                foreach (object letter in advance.Mail)
                    Handle(letter);
                break;
            case Stall stall:
                Thread.Sleep(stall.Duration);
                break;
            case Crash:
                throw new InvalidOperationException("The worker was told to crash.");
            case var _ when message == RunSlice:
                Slice();
                break;
            default:
                search.Read(message);
                break;
        }
    }

    private void GoOn()
    {
        if (sliceQueued)
            return;
        if (!search.Idle && (!settings.Clock.Enabled || Now < round?.Until))
        {
            sliceQueued = true;
            Self.Tell(RunSlice);
        }
        else if (round is not null)
        {
            if (round.Report)
                Report();
            round = null;
            mailer.EndRound(ticket.Id);
        }
    }

    private void Slice()
    {
        sliceQueued = false;
        var answer = search.Run(Math.Min(settings.Worker.SliceTicks, round?.Until - Now ?? long.MaxValue));
        if (answer == Answer.Satisfiable)
            mailer.ToJob(new WorkerResult(Statistics(), answer, search.Model()));
        else if (answer == Answer.Unsatisfiable)
            mailer.ToJob(new PartRefuted(Statistics()));
        else if (search.Ticks >= nextReport)
            Report();
    }

    private void Report()
    {
        nextReport = search.Ticks + settings.Worker.ReportTicks;
        mailer.ToJob(new Progress(Statistics(), []));
    }

    private WorkerStatistics Statistics() => new(ticket, search.Name, search.Counters) { Now = Now, Ticks = search.Ticks };
}
