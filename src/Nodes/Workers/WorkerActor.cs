using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Workers;

/// <summary>
/// Runs one CDCL engine. It never waits for another worker: only for its bandit, which runs on the same thread, for a proof
/// writer that has fallen behind, and for the simulated clock.
/// </summary>
internal sealed class WorkerActor : SliceWorker
{
    private readonly NamedConfiguration configuration;
    private readonly Engine engine;
    private readonly ProofGate proof;
    private readonly Exchange exchange;
    private readonly IActorRef bandit;
    private readonly Queue<PullClauses> pullsOfRound = new();
    private List<SharedClause> forBank = [];
    private bool awaitingBandit;
    private bool answered;

    public WorkerActor(WorkerSetup setup, Ticket ticket, Uplink uplink) : base(ticket, uplink.Job, setup.Settings)
    {
        var sharing = Settings.Sharing;
        configuration = Settings.ConfigurationOf(ticket.Id, ticket.Incarnation);
        engine = setup.NewEngine(ticket, configuration, uplink.ProofWriter is not null);
        proof = new ProofGate(engine, ticket, Self, uplink.ProofWriter);
        exchange = new Exchange(ticket.Id, sharing, engine, Mailer);
        long banditSeed = Rng.Derive(configuration.Options.Seed, 1);
        bandit = Context.ActorOf(
            Recipe.Of(() => new BanditActor(ticket.Id, sharing, banditSeed)).WithDispatcher("bandit-dispatcher"), "bandit");
    }

    protected override long SearchTicks => engine.Ticks;

    protected override long MailTicks => exchange.Ticks;

    protected override bool Idle => answered;

    protected override void PostStop() => engine.Dispose();

    // A worker cannot go on without its bandit, so they fail together.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void Read(object mail)
    {
        switch (mail)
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
                Meet([.. roster.Peers.Where(peer => !Settings.RunsPosl(peer.Id))]);
                break;
            case BestPhases phases:
                engine.Prefer(phases.Values);
                break;
        }
    }

    protected override bool GetReady()
    {
        // On the simulated clock nothing may depend on when an acknowledgement arrives.
        bool mustDrain = Simulated || engine.Answer != Answer.Unknown;
        if (awaitingBandit || proof.InFlight >= (mustDrain ? 1 : Settings.Worker.ProofChunksInFlight))
            return false;
        if (engine.Answer != Answer.Unknown && !answered)
        {
            answered = true;
            bool[]? model = engine.Answer == Answer.Satisfiable ? engine.Model() : null;
            Mailer.ToJob(new WorkerResult(Statistics(), engine.Answer, model));
        }
        if (!answered && exchange.DueReview(Now) is { } review)
        {
            awaitingBandit = true;
            bandit.Tell(review);
        }
        return !awaitingBandit;
    }

    protected override void Search(long ticks)
    {
        engine.Run(ticks, exchange.ConflictLimit);
        proof.Collect(flush: Simulated || engine.Answer != Answer.Unknown || ReportDue);
        Publish();
    }

    protected override void BeforeRoundEnd()
    {
        while (pullsOfRound.TryDequeue(out var pull))
            exchange.Serve(pull);
    }

    protected override IReadOnlyList<SharedClause> TakeClauses()
    {
        var taken = forBank;
        forBank = [];
        return taken;
    }

    protected override WorkerStatistics Figures() => exchange.AddTo(
        new WorkerStatistics(Ticket, configuration.Name, engine.Counters with { })
        {
            Propagations = engine.Propagations,
            ActiveVariables = engine.ActiveVariables,
        });

    private void Meet(Peer[] engines)
    {
        exchange.SetPeers(new Roster(engines));
        if (Settings.Sharing.Enabled)
            engine.ShareChores(engines.Count(peer => peer.Id < Ticket.Id), engines.Length);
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
                if (clause.Glue <= Settings.BankGlue)
                    forBank.Add(clause);
                if (!clause.IsFact)
                    exchange.Offer(clause);
            }
        }
        if (urgent || ReportDue)
            Report();
    }
}
