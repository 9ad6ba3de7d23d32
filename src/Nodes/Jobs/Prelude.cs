using System.Diagnostics;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// A job's work before it has workers, on the calling thread. Each step gives the job's result if there is an answer or a
/// limit is reached, and null if the job is to go on.
/// </summary>
internal sealed class Prelude(
    Formula formula, Preparation preparation, Configuration.Settings settings, MemoryGauge memory,
    Func<Task<ActorSystem>> system, CancellationToken cancellation)
{
    // A first search that ends within so many ticks starts no other thread.
    private const long EasyTicks = 3_000_000;

    private long memoryCheckedAt;
    private bool outOfMemory;

    /// <inheritdoc cref="Job.Heard"/>
    public Action<WorkerStatistics>? Heard { get; init; }

    /// <summary>The first use starts them.</summary>
    public Task<ActorSystem> Actors => field ??= system();

    /// <summary>What a scout has learned about the simplified formula.</summary>
    public IReadOnlyList<SharedClause> Findings { get; private set; } = [];

    private WorkerStatistics Statistics =>
        WorkerStatistics.OfLoneEngine(preparation.Engine, settings.RunsPosl(0) ? "preparation" : settings.LineUp[0].Name);

    /// <summary>Searches briefly and simplifies.</summary>
    public JobResult? Simplify(bool mayScout)
    {
        var engine = preparation.Engine;
        // A lone worker gains nothing from an early start, and simplification is when memory is shortest.
        using var second = new SecondCore(formula, settings, memory, settings.WantedWorkers > 1 ? () => Actors : null)
        {
            MayScout = mayScout && Environment.ProcessorCount > 1,
        };
        bool Together() => GoOn() && second.KeepBusy(engine);
        bool open = preparation.SearchBriefly(() => engine.SearchTicks < EasyTicks ? GoOn() : Together()) == Answer.Unknown
            && Together() && preparation.Simplify(Together) == Answer.Unknown && Together();

        second.Scout?.Recall();
        if (second.Scout is { Answered: true } scout)
            return ResultOf(scout.Engine, scout.Engine.Model, Statistics, scout.Statistics);
        if (!open)
            return OwnResult();
        Findings = second.Scout?.Findings(preparation.Reduction!) ?? [];
        return null;
    }

    /// <param name="searchMeanwhile">Whether to search on until they are up.</param>
    public JobResult? StartActors(bool searchMeanwhile)
    {
        var actors = Actors;
        if (searchMeanwhile)
            preparation.SearchOn(settings.Worker.SliceTicks, () => !actors.IsCompleted && GoOn());
        return preparation.Engine.Answer == Answer.Unknown && GoOn() ? null : OwnResult();
    }

    private bool GoOn()
    {
        Heard?.Invoke(Statistics);
        return !cancellation.IsCancellationRequested && !OutOfMemory();
    }

    private bool OutOfMemory()
    {
        if (settings.MemoryLimitBytes is not null && Stopwatch.GetElapsedTime(memoryCheckedAt).TotalMilliseconds >= 20)
            (memoryCheckedAt, outOfMemory) = (Stopwatch.GetTimestamp(), outOfMemory || memory.Exceeded);
        return outOfMemory;
    }

    private JobResult OwnResult() => ResultOf(preparation.Engine, preparation.Model, Statistics);

    /// <summary>The statistics of the engine that has the result come last.</summary>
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
            Workers = Array.ConvertAll(searches, WorkerRecord.OfLoneSearch),
        };
    }
}
