namespace ActorSat.Solver.IO;

internal static class TemporaryFile
{
    /// <summary>For messages.</summary>
    public static string Name => $"a temporary file in {Path.GetTempPath()} (TMPDIR names another folder)";

    /// <summary>Unbuffered, for reading and writing. It is gone once it is closed, even if the process is killed.</summary>
    public static FileStream Create()
    {
        try
        {
            string path = Path.GetTempFileName();
            bool unlink = !OperatingSystem.IsWindows();
            var file = new FileStream(
                path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, unlink ? default : FileOptions.DeleteOnClose);
            if (unlink)
                File.Delete(path);
            return file;
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(Name, error);
        }
    }
}
