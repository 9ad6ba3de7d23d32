using System.CommandLine;
using ActorSat.Cli.Watching;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Reports;

namespace ActorSat.Cli;

/// <summary>`actorsat bench`. Its fields name no type of the Lab, so that other commands never load it.</summary>
internal sealed class BenchCommand
{
    private readonly Argument<string> instances = new("LIST|DIR")
    {
        Description = "A folder of formulas, a table with a 'file' column, or a file with one path a line.",
    };

    private readonly Option<string[]> solvers = new("--solver")
    {
        Description = "A solver, run without a shell. {} is the formula, {seed} the seed, {proof} a scratch file. Repeat it.",
        HelpName = "NAME='COMMAND {}'",
    };

    private readonly Option<string[]> configurations = new("--configuration")
    {
        Description = "One of ActorSat's named configurations to measure as a solver, or 'all'. Repeat it, or use commas.",
        HelpName = "NAME",
    };

    private readonly Option<string> workers = new("--workers")
    {
        Description = "The worker counts at which to measure each configuration. [default: 1]",
        HelpName = "N,N,...",
    };

    private readonly Option<string[]> settings = new("--config")
    {
        Description = "A HOCON file for those runs, such as one with configurations of your own. May be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<double?> timeLimit = new("--time-limit")
    {
        Description = "Wall seconds a run. [default: 60]",
        HelpName = "S",
    };

    private readonly Option<int?> seeds = new("--seeds") { Description = "Run the seeds 0 to N-1. [default: 1]", HelpName = "N" };

    private readonly Option<int?> jobs = new("--jobs")
    {
        Description = "Runs at a time, each on its own share of the cores. [default: 1]",
        HelpName = "N",
    };

    private readonly Option<string> csv = new("--csv")
    {
        Description = "Where runs are recorded, and resumed from. [default: bench.csv]",
        HelpName = "FILE",
    };

    private readonly Option<string> checkProof = new("--check-proof")
    {
        Description = "A proof checker that prints 's VERIFIED', or 'none'. [default: the built-in checker]",
        HelpName = "'COMMAND {} {proof}'",
    };

    private readonly Option<string> report = ReportOption.Create();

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
        string? reportPath = arguments.GetValue(report);
        ReportOption.Check(reportPath,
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
            Console.Error.WriteLine(
                $"interrupted: {path} holds {runs.Count} of {plan.RunCount} runs; repeat the command to resume");
            return interruption.ExitCode;
        }
        foreach (string warning in BenchSummary.Warnings(runs))
            Console.Error.WriteLine(warning);
        BenchSummary.Write(plan, runs, Console.Out);
        return runs.Any(run => run.Status == RunStatus.Wrong) ? 1 : 0;
    }
}
