using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Solves one formula. If it is still open after presolve, it goes to the workers.</summary>
internal sealed class SatJob(Formula formula, int[][] cubes, JobRunner runner)
{
    // A worker's engine grows as it learns, and more still while it simplifies.
    private const long LeastWorkerBytes = 16 << 20;

    private readonly Settings settings = runner.Settings with { FirstWorkers = runner.OwnWorkers };
    private readonly IJobObserver observer = runner.Observer;

    private readonly Checkpoint? checkpoint = runner.Checkpoints is { } store
        ? new Checkpoint(store, formula, runner.Settings.PoolLiterals, runner.Observer.Warn)
        : null;

    public JobResult Solve()
    {
        var format = runner.Proof is { } stream ? IProofFormat.Of(settings.ProofFormat, stream) : null;
        using var proof = runner.Proves ? new ProofOutput(formula, format, settings.Verify) : null;
        var result = Search(proof);
        return proof is null ? result : Certify(result, proof);
    }

    private JobResult Search(ProofOutput? proof)
    {
        // The specialists take their time from this process.
        using var specialists = runner.OwnWorkers > 0 || runner.Host.LendsTime
            ? new SpecialistScheduler(formula, settings, runner.Memory, observer, proof)
            : null;
        if (specialists is null)
            proof?.Settle();
        using var presolve = new Presolve(formula, settings.ConfigurationOf(0, 0).Options, proof?.Writer);
        presolve.Engine.Freeze(cubes);
        var early = new SatPresolve(formula, presolve, specialists, runner);
        var result = early.Run() ?? WithWorkers(presolve, specialists, proof?.Writer, early.Learned);
        if (proof is not null && result is { Answer: Answer.Unsatisfiable, Specialist: not null })
        {
            proof.StartOver();
            specialists!.Finding!.WriteProof(formula, proof.Writer);
        }
        return result with { SpecialistSeconds = specialists?.Seconds ?? 0 };
    }

    /// <summary>A refutation whose proof was to be checked stands only if it is accepted in time.</summary>
    private JobResult Certify(JobResult result, ProofOutput proof)
    {
        bool refuted = result.Answer == Answer.Unsatisfiable;
        if (refuted && proof.IsChecked)
            observer.Checking();
        var options = new CheckOptions
        {
            Threads = Math.Clamp(settings.WantedWorkers, 1, Environment.ProcessorCount),
            SpareBytes = runner.Memory.Limit / 4,
            Cancellation = runner.Cancellation,
        };
        var unknown = result with { Answer = Answer.Unknown, Winner = null, Specialist = null };
        try
        {
            var verdict = proof.Finish(refuted, options);
            if (verdict is not { Verified: false })
                return result with { Proved = refuted, Verification = verdict?.Reason };
            observer.Warn($"{verdict.Reason}. This is a bug in ActorSat: please report it, with the input");
            return unknown with { Shortfall = "the checker rejected the proof of a refutation" };
        }
        catch (OperationCanceledException)
        {
            observer.Warn("the search found a refutation, but the check of its proof was cut short");
            return unknown;
        }
    }

    private JobResult WithWorkers(
        Presolve presolve, SpecialistScheduler? specialists, DratWriter? proof, IReadOnlyList<SharedClause> learned)
    {
        var simplified = presolve.Simplified!;
        int workers = CountWorkers(presolve.Engine);
        long startTicks = presolve.Engine.Ticks + (specialists?.Ticks ?? 0);
        var payload = new SatPayload(simplified.Formula);
        observer.Starting($"{simplified.Formula.VariableCount} variables and {payload.Size} go", workers);
        if (Enumerable.Range(0, runner.Host.OnCluster ? settings.LineUp.Count : workers).All(settings.RunsPosl))
            observer.Warn("every worker is a local search, so the run will not end by itself unless there is a model");
        var forWorkers = runner.ForWorkers with { FirstWorkers = settings.FirstWorkers };
        using var factory = new SatWorkerFactory(simplified.Formula, forWorkers, presolve.TakeEngine(), specialists);
        // With no worker here to go on with it, the engine of presolve is only a waste of memory.
        if (workers == 0)
            factory.Dispose();

        var resumed = checkpoint?.Resume(simplified) ?? [];
        if (checkpoint is { Exists: true })
            observer.Resuming(resumed.Count);
        var coordinator = new SatCoordinator(formula, simplified, settings)
        {
            Proof = proof is null ? null : new JobProof(proof, presolve.ProofNames),
            Checkpoint = checkpoint,
        };
        foreach (var clause in learned.Concat(resumed))
            coordinator.Pool.Add(clause);
        coordinator.Cubes = new CubeDistributor(CubesFor(simplified), settings, coordinator, observer);
        var setup = runner.SetupFor(payload, coordinator) with { Distributor = coordinator.Cubes };
        var result = runner.Supervise(
            setup with { Factory = factory.Worker, Workers = workers, StartTicks = startTicks },
            workers == 0 && specialists is not null ? specialists.RunAlone : null);
        checkpoint?.Close(result.Answer == Answer.Unknown ? coordinator.Progress() : null);
        return result with { RelayedLiterals = coordinator.RelayedLiterals };
    }

    /// <summary>Those that presolve has refuted are left out, and so are those that it has found to be the whole.</summary>
    private int[][] CubesFor(SimplifiedFormula simplified) =>
    [
        .. cubes.Select(cube => Renaming.ToSimplified(new SharedClause(CubeTree.Negated(cube), cube.Length), simplified.Map))
            .OfType<SharedClause>().Select(clause => CubeTree.Negated([.. clause.Literals])),
    ];

    /// <summary>The user's count stands unless it cannot fit their own memory limit.</summary>
    private int CountWorkers(Engine first)
    {
        int wanted = runner.OwnWorkers;
        if (settings.Workers is not null && (settings.MemoryLimitBytes is null || IClock.Of(settings).Repeatable))
            return wanted;
        int fitting = (int)Math.Min(1 + runner.Memory.RoomFor(Math.Max(first.MemoryBytes, LeastWorkerBytes)), wanted);
        if (fitting < wanted)
            observer.Warn($"only {fitting} of {wanted} workers fit in {runner.Memory.Limit >> 20} MB of memory");
        return fitting;
    }
}
