using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Csp.Xcsp;
using ActorSat.Nodes.Kinds.Csp;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Cli.Running;

/// <summary>One run of <c>actorsat csp</c>, from the problem to the exit code.</summary>
internal sealed class CspRun(string source, RunOptions options)
{
    private CspPayload? payload;

    public bool AsInstantiation { get; init; }

    public static Problem ReadProblem(string source, long seed) =>
        source.StartsWith(ModelB.Prefix, StringComparison.OrdinalIgnoreCase)
            ? ModelB.Parse(source[ModelB.Prefix.Length..]).Generate(seed)
            : XcspReader.ReadFile(source);

    public int Solve(Strategy strategy, int defaultWorkers)
    {
        var settings = options.Settings with { Workers = options.Settings.Workers ?? defaultWorkers };
        using var run = new JobConsole(Path.GetFileName(source), options with { Settings = settings });
        return run.Output.Report(run.Attempt(() => Search(run, strategy)), Summary, PrintSolution);
    }

    private static List<string> Summary(JobResult result, TimeSpan elapsed) =>
    [
        .. RunSummary.WorkerLines(result, worker => $"{worker.Sum(stats => stats.Counters.Decisions)} values tried"),
        $"{result.Sum(stats => stats.Ticks)} ticks in {elapsed.TotalSeconds:F2} s",
        .. RunSummary.Verdict(result, "the solution was checked against every constraint"),
    ];

    private JobResult Search(JobConsole run, Strategy strategy)
    {
        // The actors start while the problem is read.
        _ = run.Site.Host.Actors;
        payload = new CspPayload(run.Within(() => ReadProblem(source, options.Settings.Seed)), strategy);
        return run.Solve(payload);
    }

    private void PrintSolution(bool[] model)
    {
        var values = payload!.Encoding.ToCheckedSolution(model)!.Select(value => $"{value}");
        CompetitionOutput.Values(!AsInstantiation ? values :
        [
            "<instantiation>", "<list>", .. payload.Problem.Variables.Select(variable => variable.Name), "</list>",
            "<values>", .. values, "</values>", "</instantiation>",
        ]);
    }
}
