using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Printing;

/// <summary>
/// The stream behind <see cref="Output"/>. A write to a full pipe cannot be cancelled, so a run that has been told to stop
/// must end around it.
/// </summary>
internal sealed partial class WatchedOutput : ForwardStream
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1), CheckInterval = TimeSpan.FromMilliseconds(100);

    // When the write that is under way began, or 0.
    private static long writingSince;
    private static bool watching;

    public override bool CanWrite => true;

    // Opened by the first write, since a command that prints nothing may run without it.
    private Stream Target => field ??= OutputFile.Create("-");

    /// <summary>From now on, a write that the reader does not take in time ends the process with an error.</summary>
    public static void EndIfBlocked(string cause)
    {
        if (!Interlocked.Exchange(ref watching, true))
            InBackground(() => Watch(cause));
    }

    /// <summary>Writes to standard error past Console, with no lock and no new descriptor. Not for Windows.</summary>
    public static void WriteError(ReadOnlySpan<byte> line)
    {
        if (!StandardStreams.IsClosed(StandardStreams.Error))
            _ = WriteTo(StandardStreams.Error, line, (nuint)line.Length);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        using (new Writing())
            Target.Write(buffer);
    }

    public override void Flush()
    {
        using (new Writing())
            Target.Flush();
    }

    private static void Watch(string cause)
    {
        long start = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref writingSince) is var since
            && (since == 0 || Stopwatch.GetElapsedTime(Math.Max(since, start)) < Patience))
        {
            Thread.Sleep(CheckInterval);
        }
        // Standard error may be the same pipe.
        InBackground(() => Complain($"{cause}, and the output is cut short since its reader takes no more")).Join(Patience);
        Environment.Exit(1);
    }

    private static Thread InBackground(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.Start();
        return thread;
    }

    // On Unix all of Console's streams share a lock, which the blocked write holds. If this fails, the exit code still tells.
    private static void Complain(string text)
    {
        if (OperatingSystem.IsWindows())
            Messages.Error(text);
        else
            WriteError(Encoding.UTF8.GetBytes($"actorsat: error: {text}\n"));
    }

    // A FileStream would not move the descriptor's position, so in a log file the next writer would overwrite the line.
    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteTo(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    private readonly struct Writing : IDisposable
    {
        public Writing() => Volatile.Write(ref writingSince, Stopwatch.GetTimestamp());

        public void Dispose() => Volatile.Write(ref writingSince, 0);
    }
}
