using System.Globalization;
using System.Text.RegularExpressions;
using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

/// <summary>The cutoff of a table that has no column for it.</summary>
internal static partial class ImpliedCutoff
{
    // Runs are stopped a little late, so a solved one may exceed the cutoff.
    private const double Overrun = 1.05;

    /// <summary>What the description.txt beside an ASlib algorithm_runs.arff states, or null.</summary>
    public static double? OfScenario(string runsPath)
    {
        string path = Path.Combine(Path.GetDirectoryName(runsPath) ?? "", "description.txt");
        if (!Path.GetFileName(runsPath).StartsWith("algorithm_runs.", StringComparison.Ordinal) || !File.Exists(path))
            return null;
        using var description = TextFile.Open(path)();
        string stated = CutoffLine().Match(description.ReadToEnd()).Groups["time"].Value;
        return double.TryParse(stated, CultureInfo.InvariantCulture, out double cutoff)
            && cutoff is > 0 and <= RunReader.LongestTime ? cutoff : null;
    }

    /// <summary>
    /// Among PAR-k scores, a failure has k times the cutoff. Null if no score fits that. Without a status, the largest
    /// score is a failure if it is k times any other or more.
    /// </summary>
    public static double? OfScores(IEnumerable<(Outcome Outcome, double? Time)> runs, int factor, bool hasStatus)
    {
        double leastTimeout = double.PositiveInfinity, largestFailure = 0, largestSolved = 0, nextSolved = 0;
        foreach (var (outcome, time) in runs)
        {
            if (time is not (> 0 and double score))
                continue;
            if (outcome == Outcome.TimedOut)
                leastTimeout = Math.Min(leastTimeout, score);
            else if (outcome != Outcome.Solved)
                largestFailure = Math.Max(largestFailure, score);
            else if (score > largestSolved)
                (largestSolved, nextSolved) = (score, largestSolved);
            else if (score < largestSolved)
                nextSolved = Math.Max(nextSolved, score);
        }
        double penalty = !hasStatus ? (nextSolved > 0 ? largestSolved : 0)
            : double.IsFinite(leastTimeout) ? leastTimeout
            : largestFailure;
        double longest = largestSolved == penalty ? nextSolved : largestSolved;
        return penalty > 0 && longest <= penalty / factor * (hasStatus ? Overrun : 1) ? penalty / factor : null;
    }

    [GeneratedRegex(@"^algorithm_cutoff_time\s*:[ \t'""]*(?<time>[0-9.eE+]+)", RegexOptions.Multiline)]
    private static partial Regex CutoffLine();
}
