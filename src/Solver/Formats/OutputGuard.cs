using ActorSat.Solver.IO;

namespace ActorSat.Solver.Formats;

/// <summary>Keeps an output option from destroying an input, another output or a formula.</summary>
internal static class OutputGuard
{
    /// <summary>
    /// Refuses a path that cannot be written, or whose writing would destroy something, and changes nothing.
    /// <paramref name="otherPaths"/> are the run's inputs ("-" is standard input) and its other outputs, without this one.
    /// </summary>
    public static void Check(string path, string option, IEnumerable<string> otherPaths)
    {
        if (path.Length == 0)
            throw new UserException($"{option}: the file name is empty");
        try
        {
            if (Objection(path == "-" ? "/dev/stdout" : path, otherPaths) is { } objection)
                throw new UserException($"{option} {path}: {objection}");
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(path, error);
        }
    }

    private static string? Objection(string path, IEnumerable<string> otherPaths)
    {
        var status = FileStatus.Of(path);
        if (status.Kind == FileKind.Special)
            return null;
        if (status.Kind == FileKind.Directory || Path.EndsInDirectorySeparator(path))
            return "it is a directory; give a file name";

        foreach (string other in otherPaths)
        {
            // Outputs may share a descriptor, as they then follow one another.
            if (other.Length == 0 || (other == path && OutputFile.IsStandardOutputOrError(path)))
                continue;
            if (FileStatus.AreSame(path, other == InputFile.StandardInput ? "/dev/stdin" : other))
                return $"it is the same file as {InputFile.NameOf(other)}, which this run also uses; refusing to overwrite it";
        }
        if (OutputFile.IsStandardOutputOrError(path))
            return null;

        if (status.Kind == FileKind.Regular)
        {
            if (status.Length > 0 && FormulaFiles.HoldsFormula(path))
                return "it is a CNF formula; refusing to overwrite it (remove it first, or choose another name)";
            return FileStatus.MayWrite(path) ? null : "permission denied: the file is not writable";
        }
        string folder = Path.GetDirectoryName(FileStatus.RealPath(path))!;
        if (!Directory.Exists(folder))
            return $"the folder {folder} does not exist";
        return FileStatus.MayWrite(folder) ? null : $"permission denied: the folder {folder} is not writable";
    }
}
