using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Tables;

/// <summary>What the CSV files that long commands append to, and resume from, have in common.</summary>
internal static class LogFile
{
    /// <summary>Checks that the file can serve, and keeps other commands away from it until the result is disposed.</summary>
    /// <param name="path">What --csv names.</param>
    /// <param name="activity">What messages call the command's work.</param>
    /// <param name="inputs">Files that it must not be.</param>
    public static FileStream Claim(string path, string activity, IEnumerable<string> inputs)
    {
        OutputGuard.Check(path, "--csv", inputs);
        if (path is "-" or "/dev/stdout" or "/dev/stderr" || FileStatus.Of(path).Kind == FileKind.Special)
            throw new UserException($"--csv {path}: give an ordinary file, from which the {activity} can resume");

        // A file of its own, because the CSV must stay readable and is sometimes replaced.
        string full = FileStatus.RealPath(path);
        string claim = Path.Combine(Path.GetDirectoryName(full)!, $".{Path.GetFileName(full)}.actorsat-lock");
        try
        {
            return new FileStream(claim, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (File.Exists(claim))
        {
            throw new UserException($"{path}: another {activity} is writing to it", error);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(claim, error);
        }
    }

    /// <summary>The text is on the disk when this returns.</summary>
    public static void Append(string path, string text)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(path, error);
        }
    }
}
