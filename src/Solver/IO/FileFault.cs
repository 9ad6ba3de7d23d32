namespace ActorSat.Solver.IO;

/// <summary>Words the operating system's complaints for the user.</summary>
internal static class FileFault
{
    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException;

    public static UserException Reading(string path, Exception error) =>
        new($"{path}: cannot read: {Cause(path, error, missing: "no such file")}", error);

    public static UserException Writing(string path, Exception error) =>
        new($"{path}: cannot write: {Cause(path, error, missing: "its folder does not exist")}", error);

    private static string Cause(string path, Exception error, string missing) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => missing,
        UnauthorizedAccessException => Directory.Exists(path) ? "it is a directory" : "permission denied",
        // This is how .NET reports EFBIG.
        ArgumentOutOfRangeException => "the file is larger than the file system or the file size limit allows",
        _ when IsDiskFull(error.HResult) => "the disk is full (no space left on device)",
        // On Unix, .NET appends the full path, which the message has already given.
        _ => error.Message.Split(" : '")[0],
    };

    // ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL, or ENOSPC.
    private static bool IsDiskFull(int code) => OperatingSystem.IsWindows() ? (code & 0xFFFF) is 39 or 112 : code == 28;
}
