using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.Versioning;

namespace ActorSat.Lab.Benchmarking;

/// <summary>
/// Measures a program's wall time and exact peak memory.
/// Linux starts a child's ru_maxrss at the size of the process that forked it, and this one may hold gigabytes. So a
/// tiny /bin/sh forks the child and exits. This process, a subreaper, adopts the child, and can then wait4 for it:
/// .NET reaps only the children that it started. The child waits at a gate until then, so no set-up is timed.
/// </summary>
[SupportedOSPlatform("linux")]
internal static class LinuxLauncher
{
    // The script is fixed: the user's words are its arguments, which a shell does not interpret.
    // Its second job kills the run when the lifeline closes, so that nothing outlives even a SIGKILL to this process.
    private const string Script = """
        exec 3<&0 4<&2 2>/dev/null
        { shift 2; read -r _ <&3 && exec "$@" 3<&- 4<&-; } </dev/null >"$1" 2>"$2" &
        echo $!
        { read -r _ <&4; kill -s KILL 0; } >/dev/null &
        """;

    public static Measurement Run(Launch launch, CancellationToken cancellation)
    {
        using var gate = new AnonymousPipeServerStream(PipeDirection.Out);
        using var report = new AnonymousPipeServerStream(PipeDirection.In);
        using var lifeline = new AnonymousPipeServerStream(PipeDirection.Out);
        int shell = SpawnShell(launch, [gate, report, lifeline]);
        var tree = new ProcessTree(session: shell);
        using var reader = new StreamReader(report);
        bool forked = int.TryParse(reader.ReadLine(), out int child);
        ProcessTree.Reap(shell);
        if (!forked)
            throw new Win32Exception("/bin/sh could not start a process");

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(launch.Limit);
        var killer = stop.Token.Register(tree.Kill);
        long start = Stopwatch.GetTimestamp();
        Open(gate);
        var end = ProcessTree.Reap(child);
        var elapsed = Stopwatch.GetElapsedTime(start);
        // The timer's clock is coarse, so it may kill a moment before the limit.
        bool timedOut = stop.IsCancellationRequested || launch.IsPastLimit(elapsed);
        killer.Dispose();

        long peakOfRest = tree.KillAndReap(alreadyReaped: child);
        return end is var (exitCode, peak)
            ? new Measurement(exitCode, elapsed, Math.Max(peak, peakOfRest), timedOut)
            : throw new Win32Exception("the system did not report how it ended");
    }

    private static void Open(AnonymousPipeServerStream gate)
    {
        try
        {
            gate.WriteByte((byte)'\n');
        }
        catch (IOException)
        {
            // The child was killed at the gate, which its exit status tells.
        }
    }

    // The pipes become its descriptors 0, 1 and 2.
    private static int SpawnShell(Launch launch, AnonymousPipeServerStream[] pipes)
    {
        string?[] arguments = ["sh", "-c", Script, "sh", launch.OutputFile, launch.ErrorFile, .. launch.Words, null];
        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        string?[] environment = [.. variables.Select(entry => $"{entry.Key}={entry.Value}"), null];
        Span<byte> actions = stackalloc byte[Libc.OpaqueSize];
        Span<byte> attributes = stackalloc byte[Libc.OpaqueSize];
        Span<byte> signals = stackalloc byte[Libc.OpaqueSize];
        Libc.Check(Libc.InitActions(actions));
        try
        {
            for (int target = 0; target < pipes.Length; target++)
                Libc.Check(Libc.AddDuplicate(actions, (int)pipes[target].ClientSafePipeHandle.DangerousGetHandle(), target));
            // .NET ignores SIGPIPE, which a child would inherit.
            Libc.Check(Libc.FillSignalSet(signals));
            Libc.Check(Libc.InitAttributes(attributes));
            Libc.Check(Libc.SetDefaultSignals(attributes, signals));
            Libc.Check(Libc.SetFlags(attributes, Libc.SpawnNewSession | Libc.SpawnDefaultSignals));
            AdoptOrphans();
            Libc.Check(Libc.Spawn(out int shell, "/bin/sh", actions, attributes, arguments, environment));
            return shell;
        }
        finally
        {
            _ = Libc.DestroyActions(actions);
            foreach (var pipe in pipes)
                pipe.DisposeLocalCopyOfClientHandle();
        }
    }

    private static void AdoptOrphans()
    {
        Libc.Check(Libc.Control(Libc.SetChildSubreaper, 1, 0, 0, 0));
        // Where SIGCHLD is ignored the kernel reaps every child, and in a container's first process .NET does.
        const long ignored = 1;
        Span<long> action = stackalloc long[Libc.OpaqueSize / sizeof(long)];
        Libc.Check(Libc.SignalAction(Libc.ChildSignal, default, action));
        if (action[0] == ignored || Environment.ProcessId == 1)
        {
            action.Clear();
            Libc.Check(Libc.SignalAction(Libc.ChildSignal, action, default));
        }
    }
}
