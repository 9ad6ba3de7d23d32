using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Benchmarking;

/// <param name="Solved">Instances, as the mean over the seeds.</param>
/// <param name="Wrong">Runs, of all seeds.</param>
/// <param name="Par2">Seconds over all instances with twice the limit for an unsolved one, as the mean over the seeds.</param>
/// <param name="PeakMegabytes">Of the largest run.</param>
internal sealed record SolverScore(string Solver, double Solved, int Wrong, int Errors, double Par2, double PeakMegabytes);

/// <summary>Scores a finished benchmark and words it for the terminal.</summary>
internal static class BenchSummary
{
    public static IReadOnlyList<SolverScore> Score(BenchPlan plan, IReadOnlyList<RunRecord> runs) =>
    [
        .. from solver in plan.Solvers
           let own = runs.Where(run => run.Solver == solver.Name).ToList()
           select new SolverScore(
               solver.Name,
               (double)own.Count(run => run.IsSolved) / plan.Seeds,
               own.Count(run => run.Status == RunStatus.Wrong),
               own.Count(run => run.Status == RunStatus.Error),
               own.Sum(run => run.Par2) / plan.Seeds,
               own.Max(run => run.PeakMegabytes)),
    ];

    public static void Write(BenchPlan plan, IReadOnlyList<RunRecord> runs, TextWriter output)
    {
        var scores = Score(plan, runs);
        string[][] table =
        [
            ["solver", "solved", "wrong", "errors", "PAR-2", "ratio", "peak MB", "ratio"],
            .. scores.Select(score => new[]
            {
                score.Solver, $"{score.Solved:0.##}/{plan.Instances.Count}", $"{score.Wrong}", $"{score.Errors}",
                $"{score.Par2:F2}", Ratio(score.Par2, scores[0].Par2),
                $"{score.PeakMegabytes:F1}", Ratio(score.PeakMegabytes, scores[0].PeakMegabytes),
            }),
        ];
        TextTable.Write(table, output);
        foreach (var run in runs.Where(run => run.Status == RunStatus.Wrong))
            output.WriteLine(UserText.Printable($"WRONG: {run.Solver} on {run.Instance}, seed {run.Seed}: {run.Note}"));
    }

    /// <summary>One for each instance on which solvers disagree while nothing shows who is right.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<RunRecord> runs) =>
        runs.Where(run => run.IsSolved).GroupBy(run => run.Instance, run => run.Answer)
            .Where(answers => answers.Distinct().Count() > 1)
            .Select(answers => $"warning: {answers.Key} got both SAT and UNSAT, with no model or proof to decide")
            .Select(UserText.Printable);

    public static string Describe(RunRecord run)
    {
        string remark = run.Note != "" ? $" ({run.Note})" : run.IsVerified ? $" ({run.Checked} checked)".ToLowerInvariant() : "";
        string cost = $"{run.Seconds:F3} s {run.PeakMegabytes:F1} MB";
        return UserText.Printable($"{run.Instance} {run.Solver} seed {run.Seed}: {RunTable.Spell(run.Status)} {cost}{remark}");
    }

    private static string Ratio(double value, double reference) => reference > 0 ? $"{value / reference:F2}" : "-";
}
