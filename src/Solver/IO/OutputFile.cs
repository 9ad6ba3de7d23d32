namespace ActorSat.Solver.IO;

/// <summary>Writes the files that output options name. Every failure is a <see cref="UserException"/>.</summary>
internal static class OutputFile
{
    /// <summary>Matches the files that <see cref="WriteAtomically"/> has yet to rename.</summary>
    public const string DraftPattern = ".actorsat-*.tmp";

    private const int BufferSize = 1 << 16;

    /// <summary>Creates or empties a file, for buffered writing, compressed as named. "-" is standard output.</summary>
    public static Stream Create(string path) => path switch
    {
        "-" or "/dev/stdout" or "/dev/fd/1" when StandardStreams.IsClosed(StandardStreams.Output) =>
            throw new UserException("cannot write: standard output is closed"),
        "/dev/stderr" or "/dev/fd/2" when StandardStreams.IsClosed(StandardStreams.Error) =>
            throw new UserException("cannot write: standard error is closed"),
        // If these are redirected to a file, opening it again would empty it and write over the program's own text.
        "-" or "/dev/stdout" or "/dev/fd/1" =>
            new OutputStream(new BufferedStream(Console.OpenStandardOutput(), BufferSize), path == "-" ? "<stdout>" : path),
        "/dev/stderr" or "/dev/fd/2" =>
            new OutputStream(new BufferedStream(Console.OpenStandardError(), BufferSize), path),
        _ => Open(path, FileMode.Create, path, compress: true),
    };

    /// <summary>Leaves either the old file or the whole new one. Devices and pipes are written directly.</summary>
    /// <param name="path">Its suffix chooses the compression.</param>
    /// <param name="write">Gives the contents.</param>
    /// <param name="compress">False for an ordinary file to which plain text will be appended.</param>
    public static void WriteAtomically(string path, Action<Stream> write, bool compress = true)
    {
        if (IsDescriptor(path) || FileStatus.Of(path).Kind is FileKind.Special or FileKind.Directory)
        {
            using var direct = Create(path);
            write(direct);
            return;
        }

        string? draft = null;
        try
        {
            // The draft replaces what a symbolic link points to, not the link.
            string target = FileStatus.RealPath(path);
            draft = Path.Join(Path.GetDirectoryName(target), DraftPattern.Replace("*", $"{Guid.NewGuid():N}"));
            WriteDraft(draft, target, path, write, compress);
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(path, error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void WriteDraft(string draft, string target, string name, Action<Stream> write, bool compress)
    {
        using (var stream = Open(draft, FileMode.CreateNew, name, compress))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            write(stream);
        }
        // A handle of its own, as the callback may have closed the stream along with its writer.
        using var written = File.OpenHandle(draft, FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(written);
    }

    public static bool IsStandardOutputOrError(string path) =>
        path is "-" or "/dev/stdout" or "/dev/stderr" or "/dev/fd/1" or "/dev/fd/2";

    private static bool IsDescriptor(string path) => IsStandardOutputOrError(path)
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal) || path.StartsWith("/proc/self/fd/", StringComparison.Ordinal);

    private static OutputStream Open(string path, FileMode mode, string name, bool compress)
    {
        try
        {
            var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite, BufferSize);
            return new OutputStream(compress ? Compression.Open(file, name) : file, name);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(name, error);
        }
    }
}
