using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Runs one CDCL engine, and the first worker the specialists too. It never waits for another worker: only for its bandit,
/// which runs on the same thread, for a proof writer that has fallen behind, and for the simulated clock.
/// </summary>
internal sealed class CdclWorker : SliceWorker
{
    private readonly NamedConfiguration configuration;
    private readonly WorkerEngine engine;
    private readonly ProofGate proof;
    private readonly Exchange exchange;
    private readonly IActorRef bandit;
    private readonly SpecialistScheduler? specialists;
    private List<SharedClause> forPool = [];
    private bool awaitingBandit;
    private bool answered;

    public CdclWorker(SatWorkerFactory factory, Incarnation incarnation, Uplink uplink, SpecialistScheduler? specialists)
        : base(incarnation, uplink.Job, factory.Settings)
    {
        this.specialists = specialists;
        var sharing = Settings.Sharing;
        configuration = Settings.ConfigurationOf(incarnation.Id, incarnation.Number);
        engine = factory.NewEngine(incarnation, configuration, uplink.ProofWriter is not null);
        proof = new ProofGate(engine, incarnation, Self, uplink.ProofWriter, Settings);
        exchange = new Exchange(incarnation.Id, sharing, engine, Outbox);
        long banditSeed = Rng.Derive(configuration.Options.Seed, 1);
        var child = PropsFactory.Of(() => new BanditActor(incarnation.Id, sharing, banditSeed));
        bandit = Context.ActorOf(child.WithDispatcher("bandit-dispatcher"), "bandit");
    }

    protected override long SearchTicks => engine.Ticks;

    protected override long OtherTicks => exchange.Ticks + (specialists?.Ticks ?? 0);

    protected override bool Idle => answered;

    protected override void PostStop() => engine.Dispose();

    // A worker cannot go on without its bandit, so they fail together.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void Read(object mail)
    {
        switch (mail)
        {
            case PullClauses pull:
                Clock.AfterSlice(exchange.Serve, pull);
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
            case ClauseBroadcast broadcast:
                foreach (var clause in broadcast.Clauses)
                    engine.Imports.Import(clause, clause.Glue);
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
        if (awaitingBandit || proof.Full)
            return false;
        if (engine.Answer != Answer.Unknown && !answered)
            Report(engine.Answer, engine.Answer == Answer.Satisfiable ? engine.Model() : null);
        if (!answered && exchange.DuePullRound(Now) is { } round)
        {
            awaitingBandit = true;
            bandit.Tell(round);
        }
        return !awaitingBandit;
    }

    protected override void Search(long ticks)
    {
        engine.Run(ticks, exchange.ConflictLimit);
        proof.Collect(flush: ReportDue);
        Publish();
        if (engine.Answer == Answer.Unknown && specialists?.OfferTurn(engine.Ticks) is { } finding)
            Report(finding.Answer, finding.Model, finding.Specialist);
    }

    protected override IReadOnlyList<SharedClause> TakeClauses()
    {
        var taken = forPool;
        forPool = [];
        return taken;
    }

    protected override WorkerStatistics Figures() => exchange.AddTo(
        new WorkerStatistics(Incarnation, configuration.Name, engine.Counters with { })
        {
            Propagations = engine.Propagations,
            ActiveVariables = engine.ActiveVariables,
        });

    private void Report(Answer answer, bool[]? model, string? specialist = null)
    {
        answered = true;
        Outbox.ToJob(new WorkerResult(Statistics(), answer, model, specialist));
    }

    private void Meet(Peer[] engines)
    {
        exchange.SetPeers(new Roster(engines));
        if (Settings.Sharing.Enabled)
            engine.DivideWork(engines.Count(peer => peer.Id < Incarnation.Id), engines.Length);
    }

    /// <summary>Offers the clauses that the proof has, and reports to the job when there are facts or it is time.</summary>
    private void Publish()
    {
        if (proof.Closed)
            return;
        bool urgent = false;
        while (proof.Release() is { } clauses)
        {
            foreach (var clause in clauses)
            {
                urgent |= clause.IsFact && exchange.HasPeers;
                if (clause.Glue <= Settings.PoolGlue)
                    forPool.Add(clause);
                if (!clause.IsFact)
                    exchange.Offer(clause);
            }
        }
        if (urgent || ReportDue)
            Report();
    }
}
