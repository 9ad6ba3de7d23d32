using System.Globalization;
using ActorSat.Lab.Benchmarking;

namespace ActorSat.Lab.Reports;

internal static class BenchReport
{
    /// <summary>The plan's first solver is the peer.</summary>
    public static Report Of(string title, BenchPlan plan, IReadOnlyList<RunRecord> runs) =>
        Of(title, [.. plan.Solvers.SelectMany(solver => runs.Where(run => run.Solver == solver.Name))]);

    /// <param name="title">Names the benchmark.</param>
    /// <param name="runs">The first one's solver is the peer. Some may be missing, as after an interruption.</param>
    public static Report Of(string title, IReadOnlyList<RunRecord> runs) => new(
        title,
        [
            new("instances", $"{runs.DistinctBy(run => run.Instance).Count():N0}"), new("runs", $"{runs.Count:N0}"),
            new("wrong answers", $"{runs.Count(run => run.Status == RunStatus.Wrong):N0}"),
        ],
        new Comparison(runs.Select(TimingOf), "wall time", "s").Charts(),
        [
            ["solver", "runs", "solved", "wrong", "errors", "time limit (s)", "mean PAR-2 of a run (s)", "peak memory (MB)"],
            .. runs.GroupBy(run => run.Solver).Select(own => new[]
            {
                own.Key, $"{own.Count()}", $"{own.Count(run => run.IsSolved)}",
                $"{own.Count(run => run.Status == RunStatus.Wrong)}", $"{own.Count(run => run.Status == RunStatus.Error)}",
                $"{own.Max(run => run.TimeLimit)}", $"{own.Average(run => run.Par2):N2}",
                $"{own.Max(run => run.PeakMegabytes):N1}",
            }),
        ]);

    /// <summary>A solver named NAME@N counts as NAME on N workers.</summary>
    private static Timing TimingOf(RunRecord run)
    {
        var timing = new Timing(run.Solver, null, $"{run.Instance}, seed {run.Seed}", run.IsSolved ? run.Seconds : null);
        int at = run.Solver.LastIndexOf('@');
        return at > 0 && int.TryParse(run.Solver.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int workers)
            && workers > 0
            ? timing with { Family = run.Solver[..at], Workers = workers }
            : timing;
    }
}
