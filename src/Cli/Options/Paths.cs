using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli.Options;

/// <summary>Checks the files on a command line against each other, before any work. Null is a file that was not given.</summary>
internal static class Paths
{
    public static void CheckInputs(params string?[] paths)
    {
        if (paths.Count(path => path == InputFile.StandardInput) > 1)
            throw new UserException("only one of the files can come from standard input");
    }

    /// <summary>For a file that is written beside standard output. It must be writable, and none of the others.</summary>
    public static void CheckOutput(string option, string? path, params IEnumerable<string?> others)
    {
        if (path == "-")
            throw new UserException($"{option} needs a file, as standard output is in use");
        if (path is not null)
            OutputFile.Check(path, option, others.OfType<string>());
    }
}
