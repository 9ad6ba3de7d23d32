using System.Diagnostics;
using ActorSat.Nodes.Checkpoints;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Solves one formula. The calling thread prepares it, and keeps searching until the actor system is up; only a formula
/// that is still open then goes to a job supervisor.
/// </summary>
internal sealed class JobRunner(Formula formula, Configuration.Settings settings, Func<Task<ActorSystem>> system)
{
    // A worker's engine grows as it learns, and more still while it simplifies.
    private const long LeastWorkerBytes = 16 << 20;

    // A first search that ends within so many ticks starts no other thread.
    private const long EasyTicks = 3_000_000;

    private readonly MemoryGauge memory = new(settings.MemoryLimitBytes);
    private long memoryCheckedAt;
    private bool outOfMemory;
    private Task<ActorSystem>? starting;
    private IReadOnlyList<SharedClause> findings = [];

    public DratWriter? Proof { get; init; }

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Told when the formula goes to the workers: what is left of it, and how many they are.</summary>
    public Action<Formula, int> Starting { get; init; } = (_, _) => { };

    public Checkpoint? Checkpoint { get; init; }

    /// <summary>Told how many clauses an existing checkpoint had.</summary>
    public Action<int> Resuming { get; init; } = _ => { };

    /// <summary>For a job on a cluster: makes <see cref="Job.Recruiter"/> for the simplified formula.</summary>
    public Func<Formula, Uplink, Props>? Recruiter { get; init; }

    /// <inheritdoc cref="Job.Waiting"/>
    public Action Waiting { get; init; } = () => { };

    /// <inheritdoc cref="Job.Staffed"/>
    public Action<IActorRef, Roster> Staffed { get; init; } = (_, _) => { };

    /// <inheritdoc cref="Job.Heard"/>
    public Action<WorkerStatistics>? Heard { get; init; }

    /// <inheritdoc cref="Job.Changed"/>
    public Action<StaffChange>? Changed { get; init; }

    private bool OwnWorkers => Recruiter is null || !settings.NoOwnWorkers;

    private Configuration.Settings ForWorkers =>
        Recruiter is null ? settings : ClusterSettings.ForWorkers(settings, SettingsReader.ClusterOf(settings).PullSpacing);

    private int WantedWorkers => settings.Workers ?? Environment.ProcessorCount;

    /// <summary>Blocks until there is a result. Cancelling gives one with no answer.</summary>
    public JobResult Run(CancellationToken cancellation)
    {
        // The specialists write no proof, and take their time from a worker here.
        if (Proof is not null || !OwnWorkers)
            return Search(afterSlice: null, cancellation);
        using var consultation = new Consultation(formula, settings, memory, Warn, cancellation);
        return consultation.Conclude(Search(consultation.OfferTurn, consultation.Token));
    }

    private JobResult Search(Action<long>? afterSlice, CancellationToken cancellation)
    {
        using var preparation = new Preparation(formula, settings.ConfigurationOf(0, 0).Options, Proof);
        preparation.Engine.AfterSlice = afterSlice;
        bool GoOn()
        {
            Heard?.Invoke(StatisticsOf(preparation.Engine));
            return !cancellation.IsCancellationRequested && !OutOfMemory();
        }

        if (Prepare(preparation, GoOn) is { } early)
            return early;
        var actors = StartActors();
        preparation.Engine.StartExporting(WorkerSetup.ExportLimitsOf(ForWorkers));
        if (!settings.Clock.Enabled && OwnWorkers)
            preparation.SearchOn(settings.Worker.SliceTicks, () => !actors.IsCompleted && GoOn());
        return preparation.Engine.Answer == Answer.Unknown && GoOn()
            ? WithWorkers(preparation, actors.GetAwaiter().GetResult(), cancellation)
            : WithoutWorkers(preparation);
    }

    private Task<ActorSystem> StartActors() => starting ??= system();

    /// <summary>Searches briefly and simplifies. Null if that leaves the formula open, and the job is to go on.</summary>
    private JobResult? Prepare(Preparation preparation, Func<bool> goOn)
    {
        var engine = preparation.Engine;
        // A lone worker gains nothing from an early start, and simplification is when memory is shortest.
        using var second = new SecondCore(formula, settings, memory, WantedWorkers > 1 ? StartActors : null)
        {
            // A scout's clauses would be missing from a proof, and its timing would decide what a repeatable run learns.
            MayScout = OwnWorkers && Environment.ProcessorCount > 1 && Proof is null && !settings.Clock.Enabled,
        };
        bool Together() => goOn() && second.KeepBusy(engine);
        bool open = preparation.SearchBriefly(() => engine.SearchTicks < EasyTicks ? goOn() : Together()) == Answer.Unknown
            && Together() && preparation.Simplify(Together) == Answer.Unknown && Together();

        second.Scout?.Recall();
        if (second.Scout is { Answered: true } scout)
            return ResultOf(scout.Engine, scout.Engine.Model, StatisticsOf(engine), scout.Statistics);
        if (!open)
            return WithoutWorkers(preparation);
        findings = second.Scout?.Findings(preparation.Reduction!) ?? [];
        return null;
    }

    private bool OutOfMemory()
    {
        if (settings.MemoryLimitBytes is not null && Stopwatch.GetElapsedTime(memoryCheckedAt).TotalMilliseconds >= 20)
            (memoryCheckedAt, outOfMemory) = (Stopwatch.GetTimestamp(), outOfMemory || memory.Exceeded);
        return outOfMemory;
    }

    private WorkerStatistics StatisticsOf(Engine engine) =>
        WorkerStatistics.OfLoneEngine(engine, settings.RunsPosl(0) ? "preparation" : settings.LineUp[0].Name);

    private JobResult WithoutWorkers(Preparation preparation) =>
        ResultOf(preparation.Engine, preparation.Model, StatisticsOf(preparation.Engine));

    /// <summary>The result of an engine that ran outside any actor. Its statistics come last.</summary>
    private JobResult ResultOf(Engine engine, Func<bool[]> modelOf, params WorkerStatistics[] searches)
    {
        bool[]? model = engine.Answer == Answer.Satisfiable ? modelOf() : null;
        if (model is not null && ModelChecker.Check(formula, model) is { Verified: false } verdict)
            throw new InvalidOperationException($"The engine found a false model: {verdict.Reason}");
        Array.ForEach(searches, statistics => Heard?.Invoke(statistics));
        return new JobResult(engine.Answer)
        {
            Model = model,
            Shortfall = outOfMemory && engine.Answer == Answer.Unknown ? memory.Complaint : null,
            Winner = engine.Answer == Answer.Unknown ? null : searches[^1].Worker.Id,
            SpanTicks = engine.Ticks,
            Workers = Array.ConvertAll(
                searches, search => new WorkerRecord(search.Worker.Id, JobSupervisor.LocalNode, 0, null, [search])),
        };
    }

    private JobResult WithWorkers(Preparation preparation, ActorSystem actors, CancellationToken cancellation)
    {
        var reduction = preparation.Reduction!;
        int workers = OwnWorkers ? CountWorkers(preparation.Engine) : 0;
        long startTicks = preparation.Engine.Ticks;
        Starting(reduction.Formula, workers);
        if (Enumerable.Range(0, Recruiter is null ? workers : settings.LineUp.Count).All(settings.RunsPosl))
            Warn("every worker is a local search, so the run will not end by itself unless there is a model");
        using var setup = new WorkerSetup(reduction.Formula, ForWorkers, preparation.TakeEngine());
        // With no worker here to go on with it, the prepared engine is only a waste of memory.
        if (workers == 0)
            setup.Dispose();
        var job = new Job
        {
            Settings = settings,
            Workers = workers,
            Factory = setup.Worker,
            Verify = model => Verify(reduction, model),
            Memory = memory,
            Proof = Proof is null ? null : new JobProof(Proof, preparation.ProofNames),
            StartTicks = startTicks,
            Warn = Warn,
            Recruiter = Recruiter is null ? null : uplink => Recruiter(reduction.Formula, uplink),
            Waiting = Waiting,
            Staffed = Staffed,
            Heard = Heard,
            Changed = Changed,
            Remembered = findings,
        };
        return Checkpoint is null
            ? Supervise(job, actors, cancellation)
            : SuperviseSaving(job, Checkpoint, reduction, actors, cancellation);
    }

    private JobResult SuperviseSaving(
        Job job, Checkpoint checkpoint, Reduction reduction, ActorSystem actors, CancellationToken cancellation)
    {
        var resumed = checkpoint.Resume(reduction);
        job = job with
        {
            Remembered = [.. job.Remembered, .. resumed],
            Saving = (settings.CheckpointInterval, checkpoint.SaveInBackground),
        };
        if (checkpoint.Exists)
            Resuming(resumed.Count);
        var result = Supervise(job, actors, cancellation);
        checkpoint.Close(result.Bank);
        return result;
    }

    /// <summary>Runs a job of any kind of worker to its end.</summary>
    public static JobResult Supervise(Job job, ActorSystem actors, CancellationToken cancellation)
    {
        var supervisor = actors.ActorOf(Props.Create(() => new JobSupervisor(job)));
        using var stop = cancellation.Register(() => supervisor.Tell(Finish.Instance));
        return job.Outcome.Task.GetAwaiter().GetResult();
    }

    /// <summary>The user's count stands unless it cannot fit their own memory limit.</summary>
    private int CountWorkers(Engine prepared)
    {
        int wanted = WantedWorkers;
        if (settings.Workers is not null && (settings.MemoryLimitBytes is null || settings.Clock.Enabled))
            return wanted;
        int fitting = (int)Math.Min(1 + memory.RoomFor(Math.Max(prepared.MemoryBytes, LeastWorkerBytes)), wanted);
        if (fitting < wanted)
            Warn($"only {fitting} of {wanted} workers fit in {memory.Limit >> 20} MB of memory");
        return fitting;
    }

    private bool[]? Verify(Reduction reduction, bool[] claimed)
    {
        if (claimed.Length != reduction.Formula.VariableCount + 1)
            return null;
        bool[] model = reduction.Map.Lift(claimed);
        return ModelChecker.Check(formula, model).Verified ? model : null;
    }
}
