using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace ActorSat.Lab.Benchmarking;

/// <summary>The Linux calls that .NET does not offer. Layouts are those of 64-bit glibc and musl.</summary>
[SupportedOSPlatform("linux")]
internal static partial class Libc
{
    public const int Interrupted = 4;
    public const int KillSignal = 9;
    public const int ChildSignal = 17;
    public const int SetChildSubreaper = 36;
    public const short SpawnDefaultSignals = 0x04;
    public const short SpawnNewSession = 0x80;

    /// <summary>Room for any of the opaque structures that these calls fill in.</summary>
    public const int OpaqueSize = 1024;

    /// <summary>struct rusage as 64-bit words, and the word that holds ru_maxrss in KiB.</summary>
    public const int UsageWords = 18, PeakResidentWord = 4;

    public static void Check(int result)
    {
        if (result != 0)
            throw new Win32Exception(result < 0 ? Marshal.GetLastPInvokeError() : result);
    }

    [LibraryImport("libc", EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(
        out int process, string path, Span<byte> actions, Span<byte> attributes, string?[] arguments, string?[] environment);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int InitActions(Span<byte> actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial int AddDuplicate(Span<byte> actions, int descriptor, int target);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial int DestroyActions(Span<byte> actions);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_init")]
    public static partial int InitAttributes(Span<byte> attributes);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetFlags(Span<byte> attributes, short flags);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial int SetDefaultSignals(Span<byte> attributes, Span<byte> signals);

    [LibraryImport("libc", EntryPoint = "sigfillset", SetLastError = true)]
    public static partial int FillSignalSet(Span<byte> signals);

    [LibraryImport("libc", EntryPoint = "sigaction", SetLastError = true)]
    public static partial int SignalAction(int signal, Span<long> action, Span<long> previous);

    [LibraryImport("libc", EntryPoint = "wait4", SetLastError = true)]
    public static partial int Wait(int process, out int status, int options, Span<long> usage);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    [LibraryImport("libc", EntryPoint = "prctl", SetLastError = true)]
    public static partial int Control(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport("libc", EntryPoint = "sched_getaffinity", SetLastError = true)]
    public static partial int GetAffinity(int thread, nint size, Span<byte> mask);

    [LibraryImport("libc", EntryPoint = "sched_setaffinity", SetLastError = true)]
    public static partial int SetAffinity(int thread, nint size, Span<byte> mask);
}
