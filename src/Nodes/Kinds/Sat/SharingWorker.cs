using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// A worker whose engine shares clauses: it serves pulls, makes those that its bandit chooses, and sends the job its facts. It
/// never waits for another worker, and its bandit runs on the same thread.
/// </summary>
internal abstract class SharingWorker : SliceWorker
{
    private readonly SharingEngine engine;
    private readonly IActorRef bandit;

    protected SharingWorker(SharingEngine engine, Incarnation incarnation, IActorRef job, Nodes.Configuration.Settings settings)
        : base(incarnation, job, settings)
    {
        this.engine = engine;
        Configuration = settings.ConfigurationOf(incarnation.Id, incarnation.Number);
        Reports = new ReportQueue(incarnation.Id, settings);
        Exchange = new Exchange(incarnation.Id, settings, engine, Outbox);
        long banditSeed = Rng.Derive(Configuration.Options.Seed, 1);
        var child = PropsFactory.Of(() => new BanditActor(incarnation.Id, settings, banditSeed));
        bandit = Context.ActorOf(child.WithDispatcher("bandit-dispatcher"), "bandit");
    }

    protected NamedConfiguration Configuration { get; }

    protected ReportQueue Reports { get; }

    protected Exchange Exchange { get; }

    protected bool AwaitingBandit { get; private set; }

    protected override long SearchTicks => engine.Ticks;

    protected override long OtherTicks => Exchange.Ticks;

    // A worker cannot go on without its bandit, so they fail together.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void Read(object mail)
    {
        switch (mail)
        {
            case PullClauses pull:
                Clock.AfterSlice(Exchange.Serve, pull);
                break;
            case ClauseBatch batch:
                Exchange.Accept(batch);
                break;
            case Choices choices:
                AwaitingBandit = false;
                Exchange.Pull(choices);
                break;
            case ClauseBroadcast broadcast:
                foreach (var clause in broadcast.Clauses)
                {
                    Exchange.IsNews(clause);
                    engine.Imports.Import(clause, clause.Glue);
                }
                break;
            case Roster roster:
                Reports.Remote = roster.Peers.Any(peer => peer.Id == Incarnation.Id && peer.Node != WorkerRegistry.LocalNode);
                Reports.Nodes = Reports.Remote ? roster.Peers.DistinctBy(peer => peer.Node).Count() : 1;
                Meet([.. roster.Peers.Where(peer => Settings.RunsEngine(peer.Id))]);
                break;
            case ReportAck:
                Reports.Acknowledge(Now);
                break;
            case Rejoin:
                Reports.Restart();
                break;
        }
    }

    protected virtual void Meet(Peer[] engines) => Exchange.SetPeers(new Roster(engines));

    /// <summary>What the bandit needs to choose a mode too, if it is to.</summary>
    protected virtual SearchYield? DueYield() => null;

    protected void PullIfDue()
    {
        if (Exchange.DuePullRound(Now) is not { } round)
            return;
        AwaitingBandit = true;
        bandit.Tell(round with { Yield = DueYield() });
    }

    /// <summary>Offers the engine's clauses to other workers and to the job.</summary>
    protected void Offer(List<SharedClause> clauses)
    {
        foreach (var clause in clauses.Where(clause => !clause.IsFact || Exchange.IsNews(clause)))
        {
            Reports.Add(clause, urgent: clause.IsFact && Exchange.HasPeers);
            if (!clause.IsFact)
                Exchange.Offer(clause);
            else if (Reports.Remote)
                Exchange.OfferFact(clause);
        }
    }

    /// <summary>Reports to the job when there are facts or it is time.</summary>
    protected void ReportIfDue()
    {
        if (Reports.TakeTurn(Now, ReportDue))
            Report();
    }

    protected override IReadOnlyList<SharedClause> TakeClauses() => Reports.TakeClauses();

    protected override WorkerStatistics Figures() => Exchange.AddTo(
        new WorkerStatistics(Incarnation, Configuration.Name, engine.Counters with { })
        {
            Propagations = engine.Propagations,
            ActiveVariables = engine.ActiveVariables,
            Profile = engine.Profile,
        });
}
