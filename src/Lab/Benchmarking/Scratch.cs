namespace ActorSat.Lab.Benchmarking;

/// <summary>Folders for what a run needs only while it lasts.</summary>
internal static class Scratch
{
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
