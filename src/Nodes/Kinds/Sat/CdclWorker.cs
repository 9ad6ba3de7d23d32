using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;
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
    private readonly CubeSearch cubes;
    private readonly ProofGate proof;
    private readonly ReportQueue reports;
    private readonly Exchange exchange;
    private readonly SharedSimplification simplification;
    private readonly IActorRef bandit;
    private readonly SpecialistScheduler? specialists;
    private long nextSteering;
    private bool awaitingBandit;
    private bool answered;

    public CdclWorker(SatWorkerFactory factory, Incarnation incarnation, Uplink uplink, SpecialistScheduler? specialists)
        : base(incarnation, uplink.Job, factory.Settings)
    {
        this.specialists = specialists;
        configuration = Settings.ConfigurationOf(incarnation.Id, incarnation.Number);
        engine = factory.NewEngine(incarnation, configuration, uplink.ProofWriter is not null);
        reports = new ReportQueue(Settings);
        cubes = new CubeSearch(engine);
        proof = new ProofGate(engine, incarnation, Self, uplink, Settings);
        exchange = new Exchange(incarnation.Id, Settings, engine, Outbox);
        simplification = new SharedSimplification(incarnation.Id, Settings, engine.Revisions, Outbox);
        long banditSeed = Rng.Derive(configuration.Options.Seed, 1);
        var child = PropsFactory.Of(() => new BanditActor(incarnation.Id, factory.Settings, banditSeed));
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
            case Revised revised:
                simplification.Hear(revised);
                break;
            case Choices choices:
                awaitingBandit = false;
                exchange.Pull(choices);
                if (choices.Mode is { } mode)
                    engine.Steer(mode);
                break;
            case ProofAck ack:
                proof.Acknowledge(ack);
                Publish();
                break;
            case ClauseBroadcast broadcast:
                foreach (var clause in broadcast.Clauses)
                {
                    exchange.IsNews(clause);
                    engine.Imports.Import(clause, clause.Glue);
                }
                break;
            case Roster roster:
                reports.Remote = roster.Peers.Any(peer => peer.Id == Incarnation.Id && peer.Node != WorkerRegistry.LocalNode);
                reports.Nodes = reports.Remote ? roster.Peers.DistinctBy(peer => peer.Node).Count() : 1;
                Meet([.. roster.Peers.Where(peer => !Settings.RunsPosl(peer.Id))]);
                break;
            case SearchCube cube:
                cubes.Take(cube.Order);
                break;
            case DropCubes drop:
                cubes.Drop(drop.Prefix);
                break;
            case ReportAck:
                reports.Acknowledge();
                break;
            case Rejoin:
                cubes.Drop([]);
                reports.Restart();
                answered = false;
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
            bandit.Tell(round with { Yield = DueYield() });
        }
        return !awaitingBandit;
    }

    protected override void Search(long ticks)
    {
        cubes.Run(ticks, exchange.ConflictLimit);
        proof.Collect(cubes.Outcomes, flush: ReportDue);
        Publish();
        if (engine.Answer == Answer.Unknown && specialists?.OfferTurn(engine.Ticks) is { } finding)
            Report(finding.Answer, finding.Model, finding.Specialist);
    }

    protected override IReadOnlyList<SharedClause> TakeClauses() => reports.TakeClauses();

    protected override WorkerStatistics Figures() => exchange.AddTo(
        new WorkerStatistics(Incarnation, configuration.Name, engine.Counters with { })
        {
            Propagations = engine.Propagations,
            ActiveVariables = engine.ActiveVariables,
            Profile = engine.Profile,
        });

    private void Report(Answer answer, bool[]? model, string? specialist = null)
    {
        answered = true;
        Outbox.ToJob(new WorkerResult(Statistics(), answer, model, specialist));
    }

    private SearchYield? DueYield()
    {
        bool steered = Settings.Bandit.Steering && configuration.Options.Modes == SearchModes.Alternate;
        if (!steered || engine.Yield.Ticks < nextSteering)
            return null;
        nextSteering = ModeBandit.EndOfStretch(engine.Yield.Ticks);
        return engine.Yield;
    }

    private void Meet(Peer[] engines)
    {
        exchange.SetPeers(new Roster(engines));
        simplification.Meet(engines);
        if (Settings.Sharing.Enabled)
            engine.DivideWork(engines.Count(peer => peer.Id < Incarnation.Id), engines.Length);
    }

    /// <summary>Offers the clauses that the proof has, and reports to the job when there are facts or it is time.</summary>
    private void Publish()
    {
        if (proof.Closed)
            return;
        while (proof.Release() is var (clauses, outcomes, revision))
        {
            if (revision is not null)
                simplification.Publish(revision);
            reports.Add(outcomes);
            foreach (var clause in clauses.Where(clause => !clause.IsFact || exchange.IsNews(clause)))
            {
                reports.Add(clause, urgent: clause.IsFact && exchange.HasPeers);
                if (!clause.IsFact)
                    exchange.Offer(clause);
            }
        }
        if (reports.TakeTurn(Now, ReportDue))
            Report();
        if (reports.TakeOutcomes(idle: !cubes.HasCube) is { } due)
            Outbox.ToJob(new CubeReport(Incarnation, Now, due));
    }
}
