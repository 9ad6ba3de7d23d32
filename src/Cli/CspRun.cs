using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Csp.Xcsp;
using ActorSat.Nodes;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Searches;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>One run of <c>actorsat csp</c>, from the problem to the exit code.</summary>
internal sealed class CspRun(string source, Settings settings)
{
    private readonly CompetitionOutput output = new();
    private readonly Lock printing = new();
    private bool answered;

    public string? StatsPath { get; init; }

    public string? FaultsPath { get; init; }

    public string[] OtherInputs { get; init; } = [];

    public bool PrintModel { get; init; }

    public bool AsInstantiation { get; init; }

    public bool Quiet { get; init; }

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

    public int Solve(Strategy strategy, int workers)
    {
        if (StatsPath == "-")
            throw new UserException("--stats needs a file: standard output is for the answer");
        if (StatsPath is not null)
            OutputFile.Check(StatsPath, "--stats", [source, FaultsPath ?? "", .. OtherInputs]);
        using var faults = OpenFaults();
        using var limits = new RunLimits(settings);
        var system = ActorHost.StartAsync(settings);
        // Reading cannot be interrupted, so a limit leaves it behind.
        var preparing = Task.Run(() =>
        {
            var problem = ReadProblem();
            Comment($"{problem.Variables.Count} variables and {problem.Constraints.Count} constraints");
            return (Problem: problem, Job: BacktrackingJob.For(problem, strategy, settings, workers));
        });
        try
        {
            var (problem, job) = preparing.WaitAsync(limits.Token).GetAwaiter().GetResult();
            limits.FormulaRead();
            job = job with { Warn = Messages.Warning, Staffed = (supervisor, roster) => faults?.Staffed(supervisor, roster) };
            var result = JobRunner.Supervise(job, system.GetAwaiter().GetResult(), limits.Token);
            return Report(result with { Shortfall = result.Shortfall ?? limits.Reason }, problem);
        }
        catch (OperationCanceledException)
        {
            return Report(new JobResult(Answer.Unknown) { Shortfall = limits.Reason }, null);
        }
    }

    private Problem ReadProblem() => source.StartsWith(ModelB.Prefix, StringComparison.OrdinalIgnoreCase)
        ? ModelB.Parse(source[ModelB.Prefix.Length..]).Generate(settings.Seed)
        : XcspReader.ReadFile(source);

    private FaultDirector? OpenFaults()
    {
        if (FaultsPath is not null && settings.Clock.Enabled)
            throw new UserException("--deterministic runs on simulated time, so it cannot go with --faults");
        var faults = FaultsPath is null
            ? null
            : new FaultDirector(FaultPlanReader.Read(FaultsPath), settings.Seed, Comment, Messages.Warning);
        if ((faults?.Arrange(SettingsReader.ClusterOf(settings)) ?? settings.Cluster) is not { Networked: true })
            return faults;
        faults?.Dispose();
        throw new UserException("csp runs on one machine, so neither its settings nor its fault plan may use nodes");
    }

    private void Comment(string text)
    {
        lock (printing)
        {
            if (!Quiet && !answered)
                output.Comment(text);
        }
    }

    private int Report(JobResult result, Problem? problem)
    {
        int[]? values = result.Model is { } model ? new DirectEncoding(problem!).ToCheckedSolution(model) : null;
        foreach (var worker in result.Workers.Where(worker => worker.Lives.Count > 0))
        {
            Comment($"worker {worker.Id}, {worker.Lives[^1].Configuration}: {worker.Sum(life => life.Counters.Decisions)} values "
                + $"tried, {worker.Crashes} crashes{(worker.Id == result.Winner ? ", ended the search" : "")}");
        }
        Comment($"{result.Sum(life => life.Ticks)} ticks in {Uptime.Elapsed.TotalSeconds:F2} s");
        if (result.Answer != Answer.Unsatisfiable)
            Comment(values is null ? $"no answer: {result.Shortfall}" : "the solution was checked against every constraint");
        lock (printing)
            answered = true;
        output.Status(result.Answer);
        if (values is not null && PrintModel)
            PrintSolution(problem!, values.Select(value => $"{value}"));
        if (StatsPath is not null)
            OutputFile.WriteAtomically(StatsPath, stream => StatisticsJson.Write(stream, result, settings, Uptime.Elapsed));
        return CompetitionOutput.ExitCode(result.Answer);
    }

    private void PrintSolution(Problem problem, IEnumerable<string> values) => output.Values(!AsInstantiation ? values :
    [
        "<instantiation>", "<list>", .. problem.Variables.Select(variable => variable.Name), "</list>",
        "<values>", .. values, "</values>", "</instantiation>",
    ]);
}
