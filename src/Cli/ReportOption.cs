using System.CommandLine;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>The option --report, which several commands have.</summary>
internal static class ReportOption
{
    public const string Name = "--report";

    public static Option<string> Create() => new(Name)
    {
        Description = "Write charts as one HTML page that opens offline, or their data if the name ends in .json.",
        HelpName = "FILE",
    };

    /// <summary>Refuses, before any work, a path that cannot be written or is one of the command's other files.</summary>
    public static void Check(string? path, params IEnumerable<string?> otherFiles)
    {
        if (path == "-")
            throw new UserException($"{Name} needs a file: standard output is for the summary");
        if (path is not null)
            OutputFile.Check(path, Name, otherFiles.OfType<string>());
    }
}
