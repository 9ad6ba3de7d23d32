using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Cli.Watching;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Reports;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat experiment</c>.</summary>
internal sealed class ExperimentCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A HOCON grid, such as those in hocon/experiments." };

    private readonly Option<string> instances = Define.Text("--instances", "LIST|DIR",
        "Formulas to run in the place of the grid's own: a folder, or a list as for bench.");

    private readonly Option<string[]> assignments =
        Define.Repeated("--set", "KEY=VALUE", "One value of the grid, such as seeds=3 or workers=[8,16].");

    private readonly Option<string> csv =
        Define.Text("--csv", "FILE", "Where runs are recorded, and resumed from. Default: the grid's name with .csv.");

    private readonly Option<string> report = SharedOptions.Report();

    public static Command Create()
    {
        var experiment = new ExperimentCommand();
        var command = new Command("experiment", "Run an experiment on sharing, regret, faults, portfolios or backtracking.")
        {
            experiment.file, experiment.instances, experiment.assignments, experiment.csv, experiment.report,
        };
        command.SetAction(experiment.Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(file);
        List<string> changes = [.. arguments.GetValue(assignments) ?? []];
        if (arguments.GetValue(instances) is { } list)
            changes.Add($"instances=\"{list}\"");
        var grid = new ExperimentFile(path, changes);
        var experiment = ExperimentKinds.Read(grid);
        string csvPath = arguments.GetValue(csv) ?? Path.GetFileNameWithoutExtension(path) + ".csv";
        Paths.WarnOfPlainLog(csvPath);
        string? reportPath = arguments.GetValue(report);
        Paths.CheckOutput(report.Name, reportPath, [.. grid.Inputs, .. SavedResults.FilesOf(csvPath)]);

        using var interruption = new Interruption();
        int exitCode = Run(experiment, Path.GetFileName(path), csvPath, interruption);
        if (reportPath is not null && SavedResults.HasRows(csvPath))
            ReportFile.Write(reportPath, SavedResults.Read(csvPath));
        else if (reportPath is not null)
            Messages.Warning($"{csvPath} holds no runs yet, so {reportPath} was not written");
        return exitCode;
    }

    private static int Run(IExperiment experiment, string name, string csvPath, Interruption interruption)
    {
        try
        {
            using var bar = new ProgressBar();
            return experiment.Run(
                new ExperimentContext(csvPath, Output.Lines(), bar.Error, interruption.Token) { Advanced = bar.Begin(name) });
        }
        catch (OperationCanceledException)
        {
            Messages.Line($"interrupted: repeat the command to go on from what {csvPath} holds");
            return interruption.ExitCode;
        }
    }
}
