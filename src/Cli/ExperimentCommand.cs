using System.CommandLine;
using ActorSat.Lab.Experiments;

namespace ActorSat.Cli;

/// <summary>`actorsat experiment`. Only <see cref="Run"/> names a type of the Lab, so other commands never load it.</summary>
internal sealed class ExperimentCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A HOCON grid, such as those in hocon/experiments." };

    private readonly Option<string> instances = new("--instances")
    {
        Description = "Formulas to run in the place of the grid's own: a folder, or a list as for bench.",
        HelpName = "LIST|DIR",
    };

    private readonly Option<string[]> assignments = new("--set")
    {
        Description = "One value of the grid, such as seeds=3 or workers=[8,16]. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string> csv = new("--csv")
    {
        Description = "Where runs are recorded, and resumed from. [default: the grid's name with .csv]",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var experiment = new ExperimentCommand();
        var command = new Command("experiment", "Run a grid of sharing policies, worker counts, formulas and seeds.")
        {
            experiment.file, experiment.instances, experiment.assignments, experiment.csv,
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
        var experiment = ExperimentKinds.Read(new ExperimentFile(path, changes));
        string csvPath = arguments.GetValue(csv) ?? Path.GetFileNameWithoutExtension(path) + ".csv";

        using var interruption = new Interruption();
        try
        {
            return experiment.Run(new ExperimentContext(csvPath, Console.Out, Console.Error, interruption.Token));
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine($"interrupted: repeat the command to go on from what {csvPath} holds");
            return interruption.ExitCode;
        }
    }
}
