using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Nodes.Faults;

/// <summary>A real <c>actorsat node</c> that this process has started. It leaves by itself if this process dies.</summary>
internal sealed class LocalNode : IDisposable
{
    private const string Announcement = "listening on ";
    private const int Terminate = 15;

    private readonly Process process;
    private readonly TaskCompletionSource<Endpoint> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string lastLine = "";

    public LocalNode(IEnumerable<string> options)
    {
        var start = new ProcessStartInfo(Command[0], [.. Command[1..], "node", "--until-input-ends", .. options])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // This process's own address and limits are not the node's.
        var inherited = start.Environment.Keys.Where(name => name.StartsWith("ACTORSAT_", StringComparison.Ordinal)).ToList();
        inherited.ForEach(name => start.Environment.Remove(name));
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new UserException($"cannot start a node: {error.Message}", error);
        }
        process.ErrorDataReceived += (_, line) => Hear(line.Data);
        process.BeginErrorReadLine();
    }

    /// <summary>The words that run this program again.</summary>
    public static string[] Command => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Assembly.GetEntryAssembly()!.Location]
        : [Environment.ProcessPath!];

    public Task<Endpoint> Address => listening.Task;

    /// <summary>Whether it has been told to leave, or killed.</summary>
    public bool Ended { get; private set; }

    public void Remove()
    {
        Ended = true;
        if (OperatingSystem.IsWindows())
            process.StandardInput.Close();
        else
            Signal(Terminate);
    }

    public void Kill()
    {
        Ended = true;
        process.Kill();
    }

    public void Freeze() => Signal(OperatingSystem.IsLinux() ? 19 : 17);

    public void Thaw() => Signal(OperatingSystem.IsLinux() ? 18 : 19);

    public void Dispose()
    {
        Kill();
        process.WaitForExit();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private void Signal(int signal)
    {
        if (OperatingSystem.IsWindows())
            throw new UserException("a node cannot be frozen on Windows");
        // The id of a process that has ended may be another's by now.
        if (!process.HasExited)
            _ = SendSignal(process.Id, signal);
    }

    private void Hear(string? line)
    {
        if (line is null)
            listening.TrySetException(new UserException($"a node of the fault plan did not start: {lastLine}"));
        else if (line.Split(Announcement) is [_, var rest] && Endpoint.Parse(rest.Split(' ')[0]) is { } address)
            listening.TrySetResult(address);
        lastLine = line ?? lastLine;
    }
}
