using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Experiments;

/// <summary>Words a finished grid for the terminal.</summary>
internal static class SharingSummary
{
    /// <summary>The geometric mean of the spans. A run that reached its limit counts twice, as in PAR-2.</summary>
    private static double MeanSpan(IEnumerable<SharingRun> runs) =>
        Math.Exp(runs.Average(run => Math.Log(Math.Max(run.SpanTicks, 1) * (run.Answer == Answer.Unknown ? 2.0 : 1))));

    /// <summary>A row for each policy and worker count, in the order of the runs. Ratios are to the first row.</summary>
    public static string[][] Table(IReadOnlyList<SharingRun> runs)
    {
        var groups = runs.GroupBy(run => (run.Key.Policy, run.Key.Workers)).ToList();
        return
        [
            ["policy", "workers", "solved", "span (M)", "ratio", "literals (k)", "accepted", "used", "entropy"],
            .. groups.Select(group => new[]
            {
                group.Key.Policy, $"{group.Key.Workers}",
                $"{group.Count(run => run.Answer != Answer.Unknown)}/{group.Count()}",
                $"{MeanSpan(group) / 1e6:F2}", $"{MeanSpan(group) / MeanSpan(groups[0]):F3}",
                $"{group.Average(run => (double)run.Literals) / 1e3:F0}",
                Share(group, run => run.Accepted, run => run.Received),
                Share(group, run => run.Used, run => run.Accepted),
                group.Average(run => run.Entropy) is double entropy ? $"{entropy:F3}" : "-",
            }),
        ];
    }

    public static IEnumerable<string> WrongAnswers(Subject subject, IReadOnlyList<SharingRun> runs)
    {
        bool hasModel = runs.Any(run => run.Answer == Answer.Satisfiable);
        return runs.Where(run => subject.Refutes(run.Answer, hasModel)).Select(run => $"WRONG: {Describe(run)}");
    }

    public static string Describe(SharingRun run) => UserText.Printable(
        $"{run.Key.Instance} {run.Key.Policy} on {run.Key.Workers}, seed {run.Key.Seed}: {run.Answer.Word()} "
        + $"{run.SpanTicks / 1e6:F2} M ticks, {run.Literals} literals");

    private static string Share(IEnumerable<SharingRun> runs, Func<SharingRun, double> part, Func<SharingRun, double> whole) =>
        runs.Sum(whole) > 0 ? $"{100 * runs.Sum(part) / runs.Sum(whole):F1}%" : "-";
}
