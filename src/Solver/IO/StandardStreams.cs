using System.Runtime.InteropServices;

namespace ActorSat.Solver.IO;

/// <summary>What .NET does not tell about standard input, output and error. Only Linux is asked.</summary>
internal static partial class StandardStreams
{
    public const int Input = 0, Output = 1, Error = 2;

    /// <summary>Whether output is a pipe that nobody reads any more. .NET ignores writes to it.</summary>
    public static bool ReaderGone
    {
        get
        {
            const short ErrorOrHangUp = 0x8 | 0x10;
            var request = new PollRequest { Descriptor = Output, Wanted = 0, Happened = 0 };
            return OperatingSystem.IsLinux() && Poll(ref request, 1, 0) > 0 && (request.Happened & ErrorOrHangUp) != 0;
        }
    }

    /// <summary>
    /// Whether the process was started without it. The runtime has then reused the number for a pipe of its own, which
    /// is marked close-on-exec as no inherited descriptor is.
    /// </summary>
    public static bool IsClosed(int descriptor)
    {
        const int GetFlags = 1;
        return OperatingSystem.IsLinux() && ControlFile(descriptor, GetFlags) != 0;
    }

    /// <summary>Waits for the first byte of a redirected input, or its end, and takes nothing from it.</summary>
    public static bool InputIsEmpty()
    {
        const int Readable = 1, CountBytes = 0x541B;
        if (!OperatingSystem.IsLinux())
            return false;
        var request = new PollRequest { Descriptor = Input, Wanted = Readable, Happened = 0 };
        return IsClosed(Input)
            || (Poll(ref request, 1, Timeout.Infinite) > 0
                && (ControlDevice(Input, CountBytes, out int bytes) != 0 || bytes == 0));
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int ControlFile(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int ControlDevice(int descriptor, nuint request, out int result);

    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
