using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Search;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Runs one CDCL engine on a job's formula or its cubes, and the first worker the specialists too. It waits for a proof writer
/// that has fallen behind.
/// </summary>
internal sealed class CdclWorker : SharingWorker
{
    private readonly WorkerEngine engine;
    private readonly CubeSearch cubes;
    private readonly ProofGate proof;
    private readonly SharedSimplification simplification;
    private readonly SpecialistScheduler? specialists;
    private long nextSteering;
    private bool answered;

    public CdclWorker(SatWorkerFactory factory, Incarnation incarnation, Uplink uplink, SpecialistScheduler? specialists)
        : this(factory.NewEngine(incarnation, uplink.ProofWriter is not null), incarnation, uplink, factory) =>
        this.specialists = specialists;

    private CdclWorker(WorkerEngine engine, Incarnation incarnation, Uplink uplink, SatWorkerFactory factory)
        : base(engine, incarnation, uplink.Job, factory.Settings)
    {
        this.engine = engine;
        cubes = new CubeSearch(engine);
        proof = new ProofGate(engine, incarnation, Self, uplink, Settings);
        simplification = new SharedSimplification(incarnation.Id, Settings, engine.Revisions, Outbox);
    }

    protected override long OtherTicks => base.OtherTicks + (specialists?.Ticks ?? 0);

    protected override bool Idle => answered;

    protected override void PostStop() => engine.Dispose();

    protected override void Read(object mail)
    {
        base.Read(mail);
        switch (mail)
        {
            case Revised revised:
                simplification.Hear(revised);
                break;
            case Choices { Mode: { } mode }:
                engine.Steer(mode);
                break;
            case ProofAck ack:
                proof.Acknowledge(ack);
                Publish();
                break;
            case SearchCube cube:
                cubes.Resolves = Reports.Remote;
                cubes.Take(cube.Order);
                break;
            case DropCubes drop:
                cubes.Drop(drop.Prefix);
                break;
            case Rejoin:
                cubes.Drop([]);
                answered = false;
                break;
            case BestPhases phases:
                engine.Prefer(phases.Values);
                break;
        }
    }

    protected override bool GetReady()
    {
        if (AwaitingBandit || proof.Full)
            return false;
        if (engine.Answer != Answer.Unknown && !answered)
            Report(engine.Answer, engine.Answer == Answer.Satisfiable ? engine.Model() : null);
        if (!answered)
            PullIfDue();
        return !AwaitingBandit;
    }

    protected override void Search(long ticks)
    {
        cubes.Run(ticks, Exchange.ConflictLimit);
        proof.Collect(cubes.Outcomes, flush: ReportDue);
        Publish();
        if (engine.Answer == Answer.Unknown && specialists?.OfferTurn(engine.Ticks) is { } finding)
            Report(finding.Answer, finding.Model, finding.Specialist);
    }

    protected override SearchYield? DueYield()
    {
        bool steered = Settings.Bandit.Steering && Configuration.Options.Modes == SearchModes.Alternate;
        if (!steered || engine.Yield.Ticks < nextSteering)
            return null;
        nextSteering = ModeBandit.EndOfStretch(engine.Yield.Ticks);
        return engine.Yield;
    }

    protected override void Meet(Peer[] engines)
    {
        base.Meet(engines);
        simplification.Meet(engines);
        if (Settings.Sharing.Enabled)
            engine.DivideWork(engines.Count(peer => peer.Id < Incarnation.Id), engines.Length);
    }

    private void Report(Answer answer, bool[]? model, string? specialist = null)
    {
        answered = true;
        Outbox.ToJob(new WorkerResult(Statistics(), answer, model, specialist));
    }

    /// <summary>Passes on what the proof has.</summary>
    private void Publish()
    {
        if (proof.Closed)
            return;
        while (proof.Release() is var (clauses, outcomes, revision))
        {
            if (revision is not null)
                simplification.Publish(revision);
            Reports.Add(outcomes);
            Offer(clauses);
        }
        ReportIfDue();
        if (Reports.TakeOutcomes(Now, cubes.Largest) is { } due)
            Outbox.ToJob(new CubeReport(Incarnation, Now, due));
    }
}
