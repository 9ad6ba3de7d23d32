using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>
/// What all kinds of worker do alike: search in short slices and read mail between them, in real time or in the rounds of
/// the simulated clock; report; and obey Finish and injected faults.
/// </summary>
internal abstract class SliceWorker : UntypedActor
{
    private static readonly Reminder RunSlice = new();

    private readonly IActorRef job;
    private bool sliceQueued;
    private long nextReport;

    // On the simulated clock: the time that passed while it was not working, and the round that it is in.
    private long waited;
    private Advance? round;

    protected SliceWorker(Ticket ticket, IActorRef job, Configuration.Settings settings)
    {
        (Ticket, this.job, Settings) = (ticket, job, settings);
        Mailer = new Mailer(Self, job, Simulated);
    }

    protected Ticket Ticket { get; }

    protected Configuration.Settings Settings { get; }

    protected Mailer Mailer { get; }

    protected bool Simulated => Settings.Clock.Enabled;

    /// <summary>The job's time, as this worker sees it.</summary>
    protected long Now => SearchTicks + MailTicks + waited;

    protected bool ReportDue => SearchTicks >= nextReport;

    protected abstract long SearchTicks { get; }

    protected virtual long MailTicks => 0;

    /// <summary>Whether it has nothing to search until mail comes.</summary>
    protected abstract bool Idle { get; }

    /// <summary>Gives a worker a thread of its own, and a mailbox that other workers cannot flood.</summary>
    public static Props Equip(Props worker) => worker.WithDispatcher("worker-dispatcher").WithMailbox("worker-mailbox");

    /// <summary>Gets every message but those that all workers treat alike.</summary>
    protected abstract void Read(object mail);

    protected abstract void Search(long ticks);

    /// <summary>A copy, which the search will not change.</summary>
    protected abstract WorkerStatistics Figures();

    /// <summary>Does what is due between slices. False if it must wait for a message before it goes on.</summary>
    protected virtual bool GetReady() => true;

    protected virtual void BeforeRoundEnd()
    {
    }

    /// <summary>The clauses for the job's bank that no report has had yet.</summary>
    protected virtual IReadOnlyList<SharedClause> TakeClauses() => [];

    protected WorkerStatistics Statistics() => Figures() with { Now = Now, Ticks = SearchTicks };

    protected void Report() => Report(TakeClauses());

    protected override void PreStart() => GoOn();

    protected sealed override void OnReceive(object message)
    {
        if (message is Finish)
        {
            if (!Simulated && TakeClauses() is { Count: > 0 } last)
                Report(last);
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
            case Roster roster:
                Mailer.SetPeers(roster);
                Read(roster);
                break;
            case Advance advance:
                (round, waited) = (advance, waited + Math.Max(advance.From - Now, 0));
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
                Read(message);
                break;
        }
    }

    /// <summary>Takes the next step, unless something is awaited.</summary>
    private void GoOn()
    {
        if (sliceQueued || (Simulated && round is null) || !GetReady())
            return;
        if (!Idle && (round is null || Now < round.Until))
        {
            sliceQueued = true;
            Self.Tell(RunSlice);
        }
        else if (round is not null)
        {
            BeforeRoundEnd();
            if (round.Report)
                Report();
            round = null;
            Mailer.EndRound(Ticket.Id);
        }
    }

    private void Slice()
    {
        sliceQueued = false;
        // Mail may have taken its work away since the slice was queued.
        if (!Idle)
            Search(Math.Min(Settings.Worker.SliceTicks, round?.Until - Now ?? long.MaxValue));
    }

    private void Report(IReadOnlyList<SharedClause> clauses)
    {
        nextReport = SearchTicks + Settings.Worker.ReportTicks;
        Mailer.ToJob(new Progress(Statistics(), clauses));
    }
}
