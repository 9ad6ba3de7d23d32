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

/// <summary>Solves one formula. If it is still open after the <see cref="Prelude"/>, it goes to a job supervisor.</summary>
internal sealed class JobRunner(Formula formula, Configuration.Settings settings, Func<Task<ActorSystem>> system)
{
    // A worker's engine grows as it learns, and more still while it simplifies.
    private const long LeastWorkerBytes = 16 << 20;

    private readonly MemoryGauge memory = new(settings.MemoryLimitBytes);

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

    private Configuration.Settings ForWorkers => Recruiter is null ? settings : ClusterSettings.ForWorkers(settings);

    /// <summary>Blocks until there is a result. Cancelling gives one with no answer.</summary>
    public JobResult Run(CancellationToken cancellation)
    {
        // The specialists write no proof, and take their time from a worker here.
        if (Proof is not null || !OwnWorkers)
            return Search(afterSlice: null, cancellation);
        using var consultation = new Consultation(formula, settings, memory, Warn, cancellation);
        return consultation.Conclude(Search(consultation.OfferTurn, consultation.Token));
    }

    /// <summary>Runs a job of any kind of worker to its end.</summary>
    public static JobResult Supervise(Job job, ActorSystem actors, CancellationToken cancellation)
    {
        var supervisor = actors.ActorOf(Recipe.Of(() => new JobSupervisor(job)));
        using var stop = cancellation.Register(() => supervisor.Tell(Finish.Instance));
        return job.Outcome.Task.GetAwaiter().GetResult();
    }

    private JobResult Search(Action<long>? afterSlice, CancellationToken cancellation)
    {
        using var preparation = new Preparation(formula, settings.ConfigurationOf(0, 0).Options, Proof);
        preparation.Engine.AfterSlice = afterSlice;
        var prelude = new Prelude(formula, preparation, settings, memory, system, cancellation) { Heard = Heard };
        // A scout's clauses would be missing from a proof, and the machine's timing would decide what a repeatable run learns.
        bool mayRace = OwnWorkers && !settings.Clock.Enabled;
        if (prelude.Simplify(mayScout: mayRace && Proof is null) is { } early)
            return early;
        preparation.Engine.StartExporting(WorkerSetup.ExportLimitsOf(ForWorkers));
        return prelude.StartActors(searchMeanwhile: mayRace)
            ?? WithWorkers(preparation, prelude.Findings, prelude.Actors.GetAwaiter().GetResult(), cancellation);
    }

    private JobResult WithWorkers(
        Preparation preparation, IReadOnlyList<SharedClause> findings, ActorSystem actors, CancellationToken cancellation)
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

    /// <summary>The user's count stands unless it cannot fit their own memory limit.</summary>
    private int CountWorkers(Engine prepared)
    {
        int wanted = settings.WantedWorkers;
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
