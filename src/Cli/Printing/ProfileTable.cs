using ActorSat.Nodes.Runtime;
using ActorSat.Solver.Core;

namespace ActorSat.Cli.Printing;

/// <summary>What --profile prints: the engines' time and ticks by phase and activity, summed over the workers.</summary>
internal static class ProfileTable
{
    private static readonly (string Name, Activity First, Activity Last)[] Phases =
    [
        ("start", Activity.Load, Activity.Lucky),
        ("search", Activity.Propagate, Activity.Lookahead),
        ("simplify", Activity.Backbone, Activity.Rebuild),
    ];

    public static string NameOf(Activity activity) => activity.ToString().ToLowerInvariant();

    /// <summary>None unless the run was profiled.</summary>
    public static IEnumerable<string> Lines(JobResult result)
    {
        if (result.Sum(stats => stats.Profile.Count) == 0)
            yield break;
        double specialists = result.SpecialistSeconds, total = Sum(Activity.Load, Activity.Rebuild).Seconds + specialists;
        yield return "profile          seconds   share         ticks";
        foreach (var (name, first, last) in Phases)
        {
            yield return Row(name, Sum(first, last));
            for (var activity = first; activity <= last; activity++)
            {
                if (Sum(activity, activity) is { Ticks: > 0 } cost)
                    yield return Row($"  {NameOf(activity)}", cost);
            }
        }
        if (specialists > 0)
            yield return Row("specialists", (specialists, null));

        string Row(string name, (double Seconds, long? Ticks) cost) =>
            $"{name,-14} {cost.Seconds,9:F3} {(total > 0 ? 100 * cost.Seconds / total : 0),6:F1}% {cost.Ticks,13}".TrimEnd();

        (double Seconds, long? Ticks) Sum(Activity first, Activity last)
        {
            var costs = (from worker in result.Workers
                         from activity in Enumerable.Range((int)first, last - first + 1)
                         select worker.CostOf((Activity)activity)).ToList();
            return (costs.Sum(cost => cost.Microseconds) / 1e6, costs.Sum(cost => cost.Ticks));
        }
    }
}
