using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Csp.Posl;
using ActorSat.Nodes;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Searches;
using ActorSat.Solver;
using ActorSat.Solver.Files;
using ActorSat.Solver.Formulas;

namespace ActorSat.Cli.Running;

/// <summary>One run of <c>actorsat posl</c>, from the program to the exit code.</summary>
/// <param name="path">The program's.</param>
/// <param name="problem">A built-in problem, or a formula's path.</param>
/// <param name="options">What else the user asked for.</param>
internal sealed class PoslRun(string path, string problem, RunOptions options)
{
    private Formula? formula;
    private PoslJob? job;

    public int Run()
    {
        Paths.CheckInputs(path, problem);
        using var run = new JobRun(Path.GetFileName(problem), options);
        return run.Output.Report(run.Attempt(() => Search(run)), Summary, PrintSolution);
    }

    private static List<string> Summary(JobResult result, TimeSpan elapsed) =>
    [
        .. RunSummary.WorkerLines(result, worker =>
            $"{worker.Sum(life => life.Iterations)} iterations, best cost {(object?)worker.BestCost ?? "none"}, "
            + $"{worker.Sum(life => life.Exported)} letters sent, {worker.Sum(life => life.Accepted)} taken"),
        $"{result.Sum(life => life.Iterations)} iterations and {result.Sum(life => life.Ticks)} ticks "
            + $"in {elapsed.TotalSeconds:F2} s",
        .. RunSummary.Verdict(result, "the solution was checked against the problem"),
    ];

    private JobResult Search(JobRun run)
    {
        var site = run.Site;
        var actors = site.System();
        string source = SolverSet.ReadSource(path);
        var solvers = SolverSet.Compile(source, InputFile.NameOf(path), ReadProblem(run.Reading));
        int workers = site.OwnWorkers(Environment.ProcessorCount);
        run.Output.Comment($"{solvers.Count} {(solvers.Count == 1 ? "solver goes" : "solvers go")} to {site.Describe(workers)}");

        job = new PoslJob(solvers);
        var settings = site.ForWorkers;
        if (workers > 0 && new MemoryGauge(settings.MemoryLimitBytes).Limit is var room && job.LeastBytes > room)
        {
            return new JobResult(Answer.Unknown)
            {
                Shortfall = $"the solvers need at least {job.LeastBytes >> 20} MB of memory, and the limit is {room >> 20} MB",
            };
        }
        var early = workers == 0 || settings.Clock.Enabled
            ? null
            : job.SearchWhile(() => !actors.IsCompleted, settings, workers, run.Limits.Token);
        return early ?? run.Supervise(job.ToJob(settings, workers), () => new PoslCargo(job, source, formula));
    }

    private IProblem ReadProblem(ReadOptions reading)
    {
        // A word that is neither a file nor like a path is a misspelt problem.
        bool isFile = problem == "-" || Path.Exists(problem) || problem.AsSpan().ContainsAny(@"./\");
        if (BuiltInProblems.IsSpec(problem) || !isFile)
            return BuiltInProblems.Parse(problem);
        formula = DimacsReader.ReadFile(problem, reading);
        return BuiltInProblems.Cnf(formula);
    }

    private void PrintSolution(bool[] model)
    {
        if (formula is null)
            CompetitionOutput.Values(job!.Encoding.ToCheckedSolution(model)!.Select(value => $"{value}"));
        else
            CompetitionOutput.Model(formula, model);
    }
}
