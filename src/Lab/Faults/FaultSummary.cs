using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Faults;

/// <summary>Judges a finished experiment on faults, and words it for the terminal.</summary>
internal static class FaultSummary
{
    /// <param name="plans">Each plan's name, and that of its cluster with no faults.</param>
    /// <param name="runs">All of the grid.</param>
    public static string[][] Table(IEnumerable<(string Name, string Clean)> plans, List<FaultRun> runs)
    {
        var byPlan = runs.ToLookup(run => run.Plan);
        return
        [
            ["plan", "solved", "checked", "faults", "recoveries", "slowest recovery (s)", "seconds", "slowdown"],
            .. plans.Select(plan => Row([.. byPlan[plan.Name]], byPlan[plan.Clean])),
        ];
    }

    public static List<FaultRun> Failures(List<Subject> subjects, List<FaultRun> runs)
    {
        var byName = subjects.ToDictionary(subject => subject.Name);
        var withModel = runs.Where(run => run.Answer == FaultRun.Sat).Select(run => run.Instance).ToHashSet();
        return runs.FindAll(run => run.Failed
            || byName[run.Instance].Refutes(AnswerWords.Parse(run.Answer) ?? Answer.Unknown, withModel.Contains(run.Instance)));
    }

    /// <summary>The slowdown is the geometric mean of the ratios to the clean run of the same formula and seed.</summary>
    private static string[] Row(List<FaultRun> runs, IEnumerable<FaultRun> cleanRuns)
    {
        double[] ratios =
        [
            .. from run in runs
               join clean in cleanRuns on (run.Instance, run.Seed) equals (clean.Instance, clean.Seed)
               where run.Solved && clean.Solved
               select Math.Log(run.Seconds / clean.Seconds),
        ];
        return
        [
            runs[0].Plan, $"{runs.Count(run => run.Solved)}/{runs.Count}", $"{runs.Count(run => run.Checked)}",
            $"{runs.Sum(run => (long)run.Faults)}", $"{runs.Sum(run => (long)run.Recoveries)}",
            runs.Exists(run => run.Recoveries > 0) ? $"{runs.Max(run => run.SlowestRecovery):F2}" : "-",
            $"{runs.Average(run => run.Seconds):F2}", ratios.Length > 0 ? $"{Math.Exp(ratios.Average()):F2}" : "-",
        ];
    }
}
