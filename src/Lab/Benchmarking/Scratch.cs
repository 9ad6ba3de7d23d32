using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Benchmarking;

/// <summary>Folders for what a run needs only while it lasts.</summary>
internal static class Scratch
{
    /// <summary>Lends a new temporary folder to some work, whose trouble with files becomes a message for the user.</summary>
    public static T Within<T>(string prefix, Func<string, T> work)
    {
        string? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory(prefix).FullName;
            return work(folder);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw folder is null ? FileFault.Writing(Path.GetTempPath(), error) : new UserException(error.Message, error);
        }
        finally
        {
            if (folder is not null)
                Delete(folder);
        }
    }

    public static string CreateIn(string parent) =>
        Directory.CreateDirectory(Path.Combine(parent, $"{Guid.NewGuid():N}")).FullName;

    public static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A leftover in the temporary folder is not worth a measurement.
        }
    }
}
