using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Csp.Xcsp;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Searches;

namespace ActorSat.Cli.Running;

/// <summary>One run of <c>actorsat csp</c>, from the problem to the exit code.</summary>
internal sealed class CspRun(string source, RunOptions options)
{
    private BacktrackingJob? backtracking;

    public bool AsInstantiation { get; init; }

    public static Problem ReadProblem(string source, long seed) =>
        source.StartsWith(ModelB.Prefix, StringComparison.OrdinalIgnoreCase)
            ? ModelB.Parse(source[ModelB.Prefix.Length..]).Generate(seed)
            : XcspReader.ReadFile(source);

    public int Solve(Strategy strategy, int defaultWorkers)
    {
        using var run = new JobRun(Path.GetFileName(source), options);
        return run.Output.Report(run.Attempt(() => Search(run, strategy, defaultWorkers)), Summary, PrintSolution);
    }

    private static List<string> Summary(JobResult result, TimeSpan elapsed) =>
    [
        .. RunSummary.WorkerLines(result, worker => $"{worker.Sum(life => life.Counters.Decisions)} values tried"),
        $"{result.Sum(life => life.Ticks)} ticks in {elapsed.TotalSeconds:F2} s",
        .. RunSummary.Verdict(result, "the solution was checked against every constraint"),
    ];

    private JobResult Search(JobRun run, Strategy strategy, int defaultWorkers)
    {
        run.Site.System();
        var problem = run.Within(() => ReadProblem(source, options.Settings.Seed));
        int workers = run.Site.OwnWorkers(defaultWorkers);
        run.Output.Comment($"{problem.Variables.Count} variables and {problem.Constraints.Count} constraints "
            + $"go to {run.Site.Describe(workers)}");
        backtracking = new BacktrackingJob(problem, strategy);
        var job = run.Within(() => backtracking.ToJob(run.Settings, workers));
        return run.Supervise(job, () => new BacktrackingCargo(backtracking));
    }

    private void PrintSolution(bool[] model)
    {
        var values = backtracking!.Encoding.ToCheckedSolution(model)!.Select(value => $"{value}");
        CompetitionOutput.Values(!AsInstantiation ? values :
        [
            "<instantiation>", "<list>", .. backtracking.Problem.Variables.Select(variable => variable.Name), "</list>",
            "<values>", .. values, "</values>", "</instantiation>",
        ]);
    }
}
