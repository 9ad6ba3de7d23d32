using ActorSat.Cli.Printing;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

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
            CheckMainOutput(option, path, others.OfType<string>());
    }

    /// <summary>For a file that may be standard output itself.</summary>
    public static void CheckMainOutput(string option, string path, IEnumerable<string> others)
    {
        OutputGuard.Check(path, option, others);
        if (Compression.IsNamed(path) && !Compression.CanWrite(path))
            Messages.Warning($"{path} will not be compressed: only .gz, .bz2 and .zst can be written");
    }

    /// <summary>For the CSV file that a long command appends to.</summary>
    public static void WarnOfPlainLog(string? path)
    {
        if (path is not null && Compression.IsNamed(path))
            Messages.Warning($"{path} will not be compressed, since it is written a row at a time");
    }
}
