using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>
/// Runs one engine in short slices, and reads its mail between them. It never waits for another worker: only for its
/// bandit, which runs on the same thread, for a proof writer that has fallen behind, and for the simulated clock.
/// </summary>
internal sealed class WorkerActor : UntypedActor
{
    private static readonly Reminder RunSlice = new();

    private readonly Ticket ticket;
    private readonly IActorRef job;
    private readonly Configuration.Settings settings;
    private readonly NamedConfiguration configuration;
    private readonly Engine engine;
    private readonly Mailer mailer;
    private readonly ProofGate proof;
    private readonly Exchange exchange;
    private readonly IActorRef bandit;
    private readonly Queue<PullClauses> pullsOfRound = new();
    private List<SharedClause> forBank = [];
    private long nextReport;
    private bool sliceQueued;
    private bool awaitingBandit;
    private bool answered;

    // The job's time is this worker's ticks plus an offset. On the simulated clock, work stops at the end of the round.
    private long? timeOffset;
    private long? roundEnd;
    private bool reportAtRoundEnd;

    public WorkerActor(WorkerSetup setup, Ticket ticket, Uplink uplink)
    {
        (this.ticket, job, settings) = (ticket, uplink.Job, setup.Settings);
        configuration = settings.ConfigurationOf(ticket.Id, ticket.Incarnation);
        engine = setup.NewEngine(ticket, configuration, uplink.ProofWriter is not null);
        mailer = new Mailer(Self, job, Simulated);
        proof = new ProofGate(engine, ticket, Self, uplink.ProofWriter);
        exchange = new Exchange(ticket.Id, settings.Sharing, engine, mailer);
        long banditSeed = Rng.Derive(configuration.Options.Seed, 1);
        bandit = Context.ActorOf(
            Props.Create(() => new BanditActor(ticket.Id, settings.Sharing, banditSeed)).WithDispatcher("bandit-dispatcher"),
            "bandit");
    }

    private bool Simulated => settings.Clock.Enabled;

    private long Now => engine.Ticks + exchange.Ticks + (timeOffset ?? 0);

    protected override void PreStart() => GoOn();

    protected override void PostStop() => engine.Dispose();

    // A worker cannot go on without its bandit, so they fail together.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void OnReceive(object message)
    {
        if (message is Finish)
        {
            if (forBank.Count > 0 && !Simulated)
                Report();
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
            case PullClauses pull when Simulated:
                // In real time a pull is read after a slice, and its reply has what that slice learned.
                pullsOfRound.Enqueue(pull);
                break;
            case PullClauses pull:
                exchange.Serve(pull);
                break;
            case ClauseBatch batch:
                exchange.Accept(batch);
                break;
            case PullFrom advice:
                awaitingBandit = false;
                exchange.Pull(advice);
                break;
            case ProofAck ack:
                proof.Acknowledge(ack);
                Publish();
                break;
            case Lessons lessons:
                foreach (var clause in lessons.Clauses)
                    engine.Import(clause, clause.Glue);
                break;
            case Roster roster:
                mailer.SetPeers(roster);
                exchange.SetPeers(roster);
                break;
            case Advance advance:
                timeOffset ??= advance.From - Now;
                (roundEnd, reportAtRoundEnd) = (advance.Until, advance.Report);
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
        }
    }

    /// <summary>Takes the next step, unless something is awaited.</summary>
    private void GoOn()
    {
        // On the simulated clock nothing may depend on when an acknowledgement arrives.
        bool mustDrain = Simulated || engine.Answer != Answer.Unknown;
        if (sliceQueued || awaitingBandit || proof.InFlight >= (mustDrain ? 1 : settings.Worker.ProofChunksInFlight))
            return;
        if (Simulated && roundEnd is null)
            return;

        if (engine.Answer != Answer.Unknown && !answered)
        {
            answered = true;
            bool[]? model = engine.Answer == Answer.Satisfiable ? engine.Model() : null;
            mailer.ToJob(new WorkerResult(Statistics(), engine.Answer, model));
        }
        if (!answered && exchange.DueReview(Now) is { } review)
        {
            awaitingBandit = true;
            bandit.Tell(review);
        }
        else if (Simulated && (answered || Now >= roundEnd))
        {
            EndRound();
        }
        else if (!answered)
        {
            sliceQueued = true;
            Self.Tell(RunSlice);
        }
    }

    private void EndRound()
    {
        while (pullsOfRound.TryDequeue(out var pull))
            exchange.Serve(pull);
        if (reportAtRoundEnd)
            Report();
        roundEnd = null;
        mailer.EndRound(ticket.Id);
    }

    private void Slice()
    {
        sliceQueued = false;
        engine.Run(Math.Min(settings.Worker.SliceTicks, roundEnd - Now ?? long.MaxValue), exchange.ConflictLimit);
        proof.Collect(flush: Simulated || engine.Answer != Answer.Unknown || engine.Ticks >= nextReport);
        Publish();
    }

    /// <summary>Offers the clauses that the proof has, and reports to the job when there are facts or it is time.</summary>
    private void Publish()
    {
        if (Simulated && proof.InFlight > 0)
            return;
        bool urgent = false;
        while (proof.Release() is { } clauses)
        {
            foreach (var clause in clauses)
            {
                urgent |= clause.IsFact && exchange.HasPeers;
                if (clause.Glue <= settings.BankGlue)
                    forBank.Add(clause);
                if (!clause.IsFact)
                    exchange.Offer(clause);
            }
        }
        if (urgent || engine.Ticks >= nextReport)
            Report();
    }

    private void Report()
    {
        nextReport = engine.Ticks + settings.Worker.ReportTicks;
        mailer.ToJob(new Progress(Statistics(), forBank));
        forBank = [];
    }

    private WorkerStatistics Statistics() => exchange.AddTo(
        new WorkerStatistics(ticket, configuration.Name, engine.Counters with { })
        {
            Now = Now,
            Ticks = engine.Ticks,
            Propagations = engine.Propagations,
        });
}
