using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Lab.Reports;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat report</c>: draws saved results.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "JSON from --report, --stats or 'portfolio --json', or a CSV from bench or experiment.",
        };
        var output = new Option<string>("--output", "-o", SharedOptions.ReportName)
        {
            Description = "The page to write, or its data if the name ends in .json. Default: FILE's name with .html.",
            HelpName = "FILE",
        };
        var command = new Command("report", "Draw saved results as one HTML page that opens offline.") { file, output };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file), parsed.GetValue(output)));
        return command;
    }

    private static int Run(string source, string? output)
    {
        var report = SavedResults.Read(source);
        string path = output ?? Path.ChangeExtension(source, ".html");
        Paths.CheckMainOutput("--output", path, SavedResults.FilesOf(source));
        if (output is null && File.Exists(path) && !ReportFile.IsReport(path))
            throw new UserException($"{path} exists and is not a report; it is left as it is, so give --output");
        ReportFile.Write(path, report);
        if (output is null)
            Messages.Notice($"wrote {path}");
        return 0;
    }
}
