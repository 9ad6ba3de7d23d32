using System.Runtime.InteropServices;

namespace ActorSat.Solver.Files;

/// <summary>.NET ignores writes to a closed pipe, so a program with endless output has to ask.</summary>
internal static partial class StandardOutput
{
    private const int Descriptor = 1;
    private const short ErrorOrHangUp = 0x8 | 0x10;

    /// <summary>Whether it is a pipe that nobody reads any more. Only Linux is asked.</summary>
    public static bool ReaderGone
    {
        get
        {
            var request = new PollRequest { Descriptor = Descriptor, Wanted = 0, Happened = 0 };
            return OperatingSystem.IsLinux() && Poll(ref request, 1, 0) > 0 && (request.Happened & ErrorOrHangUp) != 0;
        }
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeout);

    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
