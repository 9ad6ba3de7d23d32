using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Csp.Xcsp;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Searches;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>One run of <c>actorsat csp</c>, from the problem to the exit code.</summary>
internal sealed class CspRun(string source, RunOptions options)
{
    private BacktrackingJob? backtracking;

    public bool AsInstantiation { get; init; }

    public int Export(string path)
    {
        string kind = Path.GetExtension(path).ToLowerInvariant();
        if (kind is not (".xml" or ".cnf"))
            throw new UserException($"--export {path}: the name must end in .xml for XCSP3, or .cnf for DIMACS");
        if (Path.Exists(path))
            throw new UserException($"--export {path}: it exists, and is left as it is");
        OutputFile.Check(path, "--export", [source]);
        var problem = ReadProblem();
        OutputFile.WriteAtomically(path, stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true);
            if (kind == ".xml")
                XcspWriter.Write(problem, text);
            else
                DimacsWriter.Write(new DirectEncoding(problem).ToFormula(), stream);
        });
        return 0;
    }

    public int Solve(Strategy strategy, int defaultWorkers)
    {
        using var run = new JobRun(Path.GetFileName(source), options);
        return run.Report(run.Attempt(() => Search(run, strategy, defaultWorkers)), Summary, PrintSolution);
    }

    private static List<string> Summary(JobResult result, TimeSpan elapsed)
    {
        List<string> lines = [];
        foreach (var worker in result.Workers.Where(worker => worker.Lives.Count > 0))
        {
            lines.Add($"worker {worker.Id}, {worker.Lives[^1].Configuration}: {worker.Sum(life => life.Counters.Decisions)} "
                + $"values tried, {worker.Crashes} crashes{RunSummary.Remarks(worker, result)}");
        }
        lines.Add($"{result.Sum(life => life.Ticks)} ticks in {elapsed.TotalSeconds:F2} s");
        lines.AddRange(RunSummary.Verdict(result, "the solution was checked against every constraint"));
        return lines;
    }

    private JobResult Search(JobRun run, Strategy strategy, int defaultWorkers)
    {
        run.Site.System();
        var problem = run.Within(ReadProblem);
        int workers = run.Site.OwnWorkers(defaultWorkers);
        run.Comment($"{problem.Variables.Count} variables and {problem.Constraints.Count} constraints "
            + $"go to {run.Site.Describe(workers)}");
        backtracking = new BacktrackingJob(problem, strategy);
        var job = run.Within(() => backtracking.ToJob(run.Settings, workers));
        return run.Supervise(job, () => new BacktrackingCargo(backtracking));
    }

    private Problem ReadProblem() => source.StartsWith(ModelB.Prefix, StringComparison.OrdinalIgnoreCase)
        ? ModelB.Parse(source[ModelB.Prefix.Length..]).Generate(options.Settings.Seed)
        : XcspReader.ReadFile(source);

    private void PrintSolution(CompetitionOutput output, bool[] model)
    {
        var values = backtracking!.Encoding.ToCheckedSolution(model)!.Select(value => $"{value}");
        output.Values(!AsInstantiation ? values :
        [
            "<instantiation>", "<list>", .. backtracking.Problem.Variables.Select(variable => variable.Name), "</list>",
            "<values>", .. values, "</values>", "</instantiation>",
        ]);
    }
}
