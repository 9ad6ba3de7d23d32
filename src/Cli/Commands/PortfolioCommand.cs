using System.CommandLine;
using System.Diagnostics;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Lab.Portfolios;
using ActorSat.Lab.Reports;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat portfolio</c>.</summary>
internal sealed class PortfolioCommand
{
    private const int MostFolds = 100;
    private const double LongestLimit = 1e6;

    private readonly Argument<string> runs = new("RUNS")
    {
        Description = "A CSV from bench, a table of your own, or an ASlib algorithm_runs.arff.",
    };

    private readonly Option<int?> cores = Define.Whole<int>("--cores", "M", "The cores to divide.", required: true);

    private readonly Option<double?> cutoff = Define.Real("--cutoff", "S", "The runs' time limit. A failure costs twice this.");
    private readonly Option<string> method = Define.Text("--method", "best|hif|winners|random", "How to plan. Default: best.");
    private readonly Option<string> output = Define.Text("--output", "FILE", "Write the plan, for solve or csp --portfolio.");
    private readonly Option<double?> timeLimit = Define.Seconds("--time-limit", "Seconds for the search of best. Default: 8.");
    private readonly Option<string> timeColumn = Define.Text("--time-column", "NAME", "The heading of the times, if in doubt.");
    private readonly Option<string> mark = Define.Text("--decimal", "point|comma", "The decimal mark, if in doubt.");

    private readonly Option<int?> folds =
        Define.Whole<int>("--folds", "K", "Parts for cross-validation, or 0 for none. Default: 5.");

    private readonly Option<long?> seed = Define.Whole<long>("--seed", "N", "For the folds and for random.");
    private readonly Option<bool> linear = Define.Switch("--linear", "Assume linear speed-up where none was measured.");
    private readonly Option<bool> json = Define.Switch("--json", "Print JSON.");
    private readonly Option<string> charts = SharedOptions.Report();

    public static Command Create()
    {
        var own = new PortfolioCommand();
        var command = new Command("portfolio", "Plan from measured run times which algorithms get how many cores.")
        {
            own.runs, own.cores, own.cutoff, own.method, own.output, own.json, own.timeLimit, own.folds, own.seed, own.linear,
            own.timeColumn, own.mark, own.charts,
        };
        command.SetAction(own.Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var planner = PlannerOf(arguments);
        var limit = (arguments.GetValue(timeLimit) ?? 8) is <= LongestLimit and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new UserException($"--time-limit {arguments.GetValue(timeLimit)}: give 0 to {LongestLimit} seconds");
        int parts = arguments.GetValue(folds) ?? 5;
        if (parts is not (0 or (>= 2 and <= MostFolds)))
            throw new UserException($"--folds {parts}: give 2 to {MostFolds}, or 0");
        string source = arguments.GetRequiredValue(runs);
        string? planPath = arguments.GetValue(output), reportPath = arguments.GetValue(charts);
        if (planPath is not null)
            PlanFile.CheckOutput(planPath, "--output", source);
        Paths.CheckOutput(charts.Name, reportPath, source, planPath);
        var table = ReadTable(arguments, planner.Cores);

        // The plan itself may take half of the time; the folds share what it leaves.
        var clock = Stopwatch.StartNew();
        var plan = planner.Plan(table, Planner.After(parts == 0 ? limit : limit / 2));
        var validation = planner.CrossValidate(table, parts, left => Planner.After((limit - clock.Elapsed) / left));
        var report = new PlanReport(table.Within(planner.Cores), planner, plan, validation);
        if (planPath is not null)
            Ranking.Of(table, plan.Members).Write(planPath, $"The {report.Verdict}.");
        Print(report, arguments.GetValue(json));
        if (reportPath is not null)
            ReportFile.Write(reportPath, PortfolioReport.Of(Path.GetFileName(source), table, planner, plan, limit / 2));
        return 0;
    }

    private static void Print(PlanReport report, bool asJson)
    {
        if (asJson)
            report.WriteJson(Output.Stream);
        else
            report.WriteText(Output.Lines());
        Output.Stream.Flush();
    }

    private Planner PlannerOf(ParseResult arguments)
    {
        string name = arguments.GetValue(method) ?? "best";
        if (!name.All(char.IsLetter) || !Enum.TryParse(name, ignoreCase: true, out Method chosen))
            throw new UserException($"--method {name}: give best, hif, winners or random");
        return arguments.GetValue(cores) is >= 1 and <= CostTable.MostCores and int count
            ? new Planner(chosen, count) { Seed = arguments.GetValue(seed) ?? 0 }
            : throw new UserException($"--cores {arguments.GetValue(cores)}: give 1 to {CostTable.MostCores}");
    }

    private CostTable ReadTable(ParseResult arguments, int available)
    {
        var table = new RunReader
        {
            Cutoff = arguments.GetValue(cutoff),
            TimeColumn = arguments.GetValue(timeColumn),
            DecimalMark = arguments.GetValue(mark) switch
            {
                null => null,
                "point" => '.',
                "comma" => ',',
                var other => throw new UserException($"--decimal {other}: give point or comma"),
            },
            Warn = Messages.Warning,
        }.ReadFile(arguments.GetRequiredValue(runs));
        var tooLarge = table.Algorithms.Where(each => each[0].Cores > available).Select(each => each[0].Algorithm).ToList();
        if (tooLarge.Count > 0)
            Messages.Warning($"measured only on more than {available} cores: {string.Join(", ", tooLarge)}");
        return arguments.GetValue(linear) ? table.WithLinearSpeedUp(available) : table;
    }
}
