using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Jobs;

/// <summary>One worker over all its lives on one node.</summary>
/// <param name="Id">Its place in the line-up and the sharing graph.</param>
/// <param name="Node">Where it ran.</param>
/// <param name="Crashes">How often it failed.</param>
/// <param name="Departure">Why it left before the end, if it did.</param>
/// <param name="Lives">The last statistics heard from each life.</param>
internal sealed record WorkerRecord(int Id, string Node, int Crashes, Departure? Departure, IReadOnlyList<WorkerStatistics> Lives)
{
    /// <summary>The lowest cost that a local search has seen in any life.</summary>
    public long? BestCost => Lives.Where(life => life.BestCost >= 0).MinBy(life => life.BestCost)?.BestCost;

    /// <summary>Of a search that ran in this process, outside any actor.</summary>
    public static WorkerRecord OfLoneSearch(WorkerStatistics search) =>
        new(search.Worker.Id, JobSupervisor.LocalNode, 0, null, [search]);

    public long Sum(Func<WorkerStatistics, long> figure)
    {
        long sum = 0;
        foreach (var life in Lives)
            sum += figure(life);
        return sum;
    }
}

/// <summary>How a job ended.</summary>
internal sealed record JobResult(Answer Answer)
{
    /// <summary>Checked against the original formula, and indexed by its variables from 1.</summary>
    public bool[]? Model { get; init; }

    /// <summary>Why there is no answer, unless the caller stopped the job.</summary>
    public string? Shortfall { get; init; }

    /// <summary>The worker that found the answer.</summary>
    public int? Winner { get; init; }

    /// <summary>The specialist that found the answer, if no worker did.</summary>
    public string? Specialist { get; init; }

    /// <summary>The time that the specialists took from the first worker: simulated time on the simulated clock.</summary>
    public double SpecialistSeconds { get; init; }

    /// <summary>Ticks from the start to the answer, along the winner's path: simulated time on the simulated clock.</summary>
    public long SpanTicks { get; init; }

    /// <summary>Literals that the job itself sent to workers: facts, and the bank's contents.</summary>
    public long RelayedLiterals { get; init; }

    public IReadOnlyList<WorkerRecord> Workers { get; init; } = [];

    /// <summary>The facts and best clauses, of a job that saves them and has found no answer.</summary>
    public SharedClause[]? Bank { get; init; }

    public long SharedLiterals => RelayedLiterals + Sum(life => life.SentLiterals);

    public long Sum(Func<WorkerStatistics, long> figure)
    {
        long sum = 0;
        foreach (var worker in Workers)
            sum += worker.Sum(figure);
        return sum;
    }
}
