using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Cli.Watching;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Reports;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat bench</c>.</summary>
internal sealed class BenchCommand
{
    private readonly Argument<string> instances = new("LIST|DIR")
    {
        Description = "A folder of formulas, a table with a 'file' column, or a file with one path a line.",
    };

    private readonly Option<string[]> solvers = Define.Repeated("--solver", "NAME='COMMAND {}'",
        "A solver, run without a shell. {} is the formula, {seed} the seed, {proof} a scratch file.");

    private readonly Option<string[]> configurations = Define.Repeated("--configuration", "NAME",
        "One of ActorSat's configurations to measure as a solver, several with commas between, or 'all'.");

    private readonly Option<string> workers =
        Define.Text("--workers", "N,N,...", "The worker counts at which to measure each configuration. Default: 1.");

    private readonly Option<string[]> settings =
        Define.Repeated("--config", "FILE", "A HOCON file for those runs, such as one with configurations of your own.");

    private readonly Option<double?> timeLimit = Define.Seconds("--time-limit", "Wall seconds a run. Default: 60.");

    private readonly Option<int?> seeds = Define.Whole<int>("--seeds", "N", "Run the seeds 0 to N-1. Default: 1.");

    private readonly Option<int?> jobs =
        Define.Whole<int>("--jobs", "N", "Runs at a time, each on its own share of the cores. Default: 1.");

    private readonly Option<string> csv =
        Define.Text("--csv", "FILE", "Where runs are recorded, and resumed from. Default: bench.csv.");

    private readonly Option<string> checkProof = Define.Text("--check-proof", "'COMMAND {} {proof}'",
        "A proof checker that prints 's VERIFIED' and exits with 0 or 20, or 'none'. Default: the built-in checker.");

    private readonly Option<string> report = SharedOptions.Report();

    public static Command Create()
    {
        var bench = new BenchCommand();
        var command = new Command("bench", "Compare solvers on a set of formulas, and check their answers.")
        {
            bench.instances, bench.solvers, bench.configurations, bench.workers, bench.settings,
            bench.timeLimit, bench.seeds, bench.csv, bench.jobs, bench.checkProof, bench.report,
        };
        command.SetAction(bench.Run);
        return command;
    }

    /// <summary>The words that start this program, which may be running as `dotnet actorsat.dll`.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];

    private int Run(ParseResult arguments)
    {
        var own = new OwnConfigurations(
            arguments.GetValue(configurations) ?? [], arguments.GetValue(workers), arguments.GetValue(settings) ?? []);
        var plan = new BenchPlan(
            InstanceList.Read(arguments.GetRequiredValue(instances)),
            [.. (arguments.GetValue(solvers) ?? []).Select(SolverCommand.Parse), .. own.Solvers(ThisProgram())]);
        plan = plan with
        {
            TimeLimit = arguments.GetValue(timeLimit) ?? plan.TimeLimit,
            Seeds = arguments.GetValue(seeds) ?? plan.Seeds,
            Jobs = arguments.GetValue(jobs) ?? plan.Jobs,
            ProofCheck = ProofCheck.Parse(arguments.GetValue(checkProof)),
        };
        string path = arguments.GetValue(csv) ?? "bench.csv";
        Paths.WarnOfPlainLog(path);
        string? reportPath = arguments.GetValue(report);
        Paths.CheckOutput(report.Name, reportPath,
        [
            path, arguments.GetRequiredValue(instances), .. arguments.GetValue(settings) ?? [],
            .. plan.Instances.Select(instance => instance.Path),
        ]);
        if (own.Crowding(plan.Jobs) is { } crowding)
            Messages.Warning(crowding);

        using var interruption = new Interruption();
        IReadOnlyList<RunRecord> runs;
        using (var bar = new ProgressBar())
            runs = Benchmark.Run(plan, path, bar.Error, bar.Begin($"{plan.RunCount} runs"), interruption.Token);
        int exitCode = Summarise(plan, runs, path, interruption);
        if (reportPath is not null)
            ReportFile.Write(reportPath, BenchReport.Of(Path.GetFileName(path), plan, runs));
        return exitCode;
    }

    private static int Summarise(BenchPlan plan, IReadOnlyList<RunRecord> runs, string path, Interruption interruption)
    {
        if (runs.Count < plan.RunCount)
        {
            Messages.Line($"interrupted: {path} holds {runs.Count} of {plan.RunCount} runs; repeat the command to resume");
            return interruption.ExitCode;
        }
        foreach (string warning in BenchSummary.Warnings(runs))
            Messages.Line(warning);
        BenchSummary.Write(plan, runs, Output.Lines());
        return runs.Any(run => run.Status == RunStatus.Wrong) ? 1 : 0;
    }
}
