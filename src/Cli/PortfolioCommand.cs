using System.CommandLine;
using System.Diagnostics;
using ActorSat.Lab.Portfolios;
using ActorSat.Lab.Reports;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>`actorsat portfolio`. Its fields name no type of the Lab, so that other commands never load it.</summary>
internal sealed class PortfolioCommand
{
    private const int MostFolds = 100;
    private const double LongestLimit = 1e6;

    private readonly Argument<string> runs = new("RUNS")
    {
        Description = "A CSV from bench, a table of your own, or an ASlib algorithm_runs.arff.",
    };

    private readonly Option<int> cores = new("--cores") { Description = "The cores to divide.", HelpName = "M", Required = true };

    private readonly Option<string> cutoff = Valued("--cutoff", "S", "The runs' time limit. A failure costs twice this.");
    private readonly Option<string> method = Valued("--method", "best|hif|winners|random", "[default: best]");
    private readonly Option<string> output = Valued("--output", "FILE", "Write the plan, for solve or csp --portfolio.");
    private readonly Option<string> timeLimit = Valued("--time-limit", "S", "Seconds for the search of best. [default: 8]");
    private readonly Option<string> timeColumn = Valued("--time-column", "NAME", "The heading of the run times, if in doubt.");
    private readonly Option<string> mark = Valued("--decimal", "point|comma", "The decimal mark, if in doubt.");

    private readonly Option<int?> folds = new("--folds")
    {
        Description = "Parts for cross-validation, or 0 for none. [default: 5]",
        HelpName = "K",
    };

    private readonly Option<long> seed = new("--seed") { Description = "For the folds and for random.", HelpName = "N" };
    private readonly Option<bool> linear = new("--linear") { Description = "Assume linear speed-up where none was measured." };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };
    private readonly Option<string> charts = ReportOption.Create();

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

    private static Option<string> Valued(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    // The parser's own conversion would read 1,5 as 15.
    private static double? Seconds(ParseResult arguments, Option<string> option, double most) =>
        arguments.GetValue(option) is not { } text ? null
        : !text.Contains(',') && double.TryParse(text, out double seconds) && seconds >= 0 && seconds <= most ? seconds
        : throw new UserException($"{option.Name} {text}: give a number such as 12.5, from 0 to {most}");

    private int Run(ParseResult arguments)
    {
        var planner = PlannerOf(arguments);
        var limit = TimeSpan.FromSeconds(Seconds(arguments, timeLimit, LongestLimit) ?? 8);
        int parts = arguments.GetValue(folds) ?? 5;
        if (parts is not (0 or (>= 2 and <= MostFolds)))
            throw new UserException($"--folds {parts}: give 2 to {MostFolds}, or 0");
        string source = arguments.GetRequiredValue(runs);
        string? planPath = arguments.GetValue(output), reportPath = arguments.GetValue(charts);
        if (planPath is not null)
            PlanFile.CheckOutput(planPath, "--output", source);
        ReportOption.Check(reportPath, source, planPath);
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
        using var stream = OutputFile.Create("-");
        using var text = new StreamWriter(stream, leaveOpen: true);
        if (asJson)
            report.WriteJson(stream);
        else
            report.WriteText(text);
    }

    private Planner PlannerOf(ParseResult arguments)
    {
        string name = arguments.GetValue(method) ?? "best";
        if (!name.All(char.IsLetter) || !Enum.TryParse(name, ignoreCase: true, out Method chosen))
            throw new UserException($"--method {name}: give best, hif, winners or random");
        return arguments.GetValue(cores) is >= 1 and <= CostTable.MostCores and int count
            ? new Planner(chosen, count) { Seed = arguments.GetValue(seed) }
            : throw new UserException($"--cores {arguments.GetValue(cores)}: give 1 to {CostTable.MostCores}");
    }

    private CostTable ReadTable(ParseResult arguments, int available)
    {
        var table = new RunReader
        {
            Cutoff = Seconds(arguments, cutoff, RunReader.LongestTime),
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
