using System.Runtime.InteropServices;
using System.Text;
using ActorSat.Cli.Printing;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Running;

/// <summary>Fits the process to <c>ulimit -v</c> and <c>ulimit -n</c>, on Linux. Otherwise it costs two system calls.</summary>
internal static partial class ResourceLimits
{
    private const int OpenFiles = 7, AddressSpace = 9;
    private const string SegmentSize = "DOTNET_GCSegmentSize";

    // Each assembly holds two descriptors. Loading one, or starting a thread, fails with a few still free.
    private const int AmpleFiles = 512, SpareFiles = 4;

    private static readonly Lock Ending = new();

    /// <summary>Comes before any input or output, since it may start the program afresh.</summary>
    public static void Adapt()
    {
        if (!OperatingSystem.IsLinux())
            return;
        if (GetLimit(AddressSpace, out var space) == 0 && space.Soft != nuint.MaxValue)
            Restart(space.Soft);
        if (GetLimit(OpenFiles, out var files) == 0 && files.Soft < AmpleFiles)
            WatchFiles((int)files.Soft);
    }

    /// <summary>
    /// The runtime reserves half of the address space for its heap, and malloc 64 MB for each thread. Both read their
    /// settings only from the environment, at the start. If the restart fails, the run goes on as it is.
    /// </summary>
    private static void Restart(ulong bytes)
    {
        if (Environment.GetEnvironmentVariable(SegmentSize) is not null || Environment.ProcessPath is not { } program
            || !File.Exists("/proc/self/cmdline"))
        {
            return;
        }
        // This collector reserves a segment at a time, which leaves the rest to the engines. Sizes are hexadecimal.
        if (File.Exists(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "libclrgc.so")))
            Default("DOTNET_GCName", "libclrgc.so");
        Default("DOTNET_Thread_DefaultStackSize", "200000");
        Default("DOTNET_InitialExecMemoryPercent", "8");
        Default("MALLOC_ARENA_MAX", $"{Math.Clamp(bytes >> 30, 1, 64)}");
        if (SetVariable(SegmentSize, "4000000", overwrite: 1) != 0)
            return;
        RemoveDiagnosticPorts();
        _ = Execute(program, [.. File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1], null]);
    }

    private static void Default(string name, string value) => _ = SetVariable(name, value, overwrite: 0);

    // The runtime removes its socket only at an exit, and the next one needs the same name.
    private static void RemoveDiagnosticPorts()
    {
        try
        {
            foreach (string port in Directory.GetFiles(Path.GetTempPath(), $"dotnet-diagnostic-{Environment.ProcessId}-*-socket"))
                File.Delete(port);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            // Solving does not need it.
        }
    }

    /// <summary>The lack shows on any thread and as nearly any exception, and Akka would swallow some of them.</summary>
    private static void WatchFiles(int limit)
    {
        byte[] complaint = Encoding.UTF8.GetBytes(
            $"actorsat: error: the limit of {limit} open files is too low; raise it, as with 'ulimit -n {AmpleFiles}'\n");
        AppDomain.CurrentDomain.FirstChanceException += (_, raised) =>
        {
            if (raised.Exception is not (IOException or OutOfMemoryException or SystemException { InnerException: not null }
                or TypeLoadException or ExternalException) || FreeFiles(limit) >= SpareFiles)
            {
                return;
            }
            lock (Ending)
            {
                WatchedOutput.WriteError(complaint);
                Environment.Exit(1);
            }
        };
    }

    private static int FreeFiles(int limit)
    {
        const int GetFlags = 1;
        int free = 0;
        for (int descriptor = 0; descriptor < limit; descriptor++)
            free += ControlFile(descriptor, GetFlags) < 0 ? 1 : 0;
        return free;
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int ControlFile(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string program, string?[] arguments);

    [StructLayout(LayoutKind.Sequential)]
    private struct Limit
    {
        public nuint Soft;
        public nuint Hard;
    }
}
