using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Threading.Channels;

namespace ActorSat.Cli.Tests;

/// <summary>A node or job in the background, whose lines on both streams a test can wait for.</summary>
internal sealed class Running
{
    private readonly Process process;
    private readonly Channel<string> lines = Channel.CreateUnbounded<string>();
    private readonly List<string> seen = [];
    private readonly Task reading;

    public Running(Workspace workspace, params string[] arguments) : this(workspace.StartInterruptible(arguments))
    {
    }

    public Running(Process process)
    {
        this.process = process;
        reading = Task.WhenAll(ReadAsync(process.StandardOutput), ReadAsync(process.StandardError))
            .ContinueWith(_ => lines.Writer.Complete(), TaskScheduler.Default);
    }

    public int Id => process.Id;

    /// <summary>Known once a node has started, or a job has been asked with <see cref="ListeningAsync"/>.</summary>
    public string Address { get; private set; } = "";

    public static Task<Running> NodeAsync(Workspace workspace, params string[] options) =>
        new Running(workspace, ["node", "--until-input-ends", "--set=workers=1", .. options]).ListeningAsync();

    /// <summary>Asks for the cluster's status until it is as wanted. Each question is a process, which paces the loop.</summary>
    public static async Task<JsonElement> StatusAsync(
        Workspace workspace, Func<JsonElement, bool> wanted, params string[] options)
    {
        for (var clock = Stopwatch.StartNew(); ;)
        {
            var run = await workspace.RunAsync(["status", "--json", .. options]);
            if (run.ExitCode == 0 && JsonElement.Parse(run.Output) is var status && wanted(status))
                return status;
            Assert.True(clock.Elapsed < Workspace.Patience, run.Output + run.Error);
        }
    }

    public async Task<Running> ListeningAsync()
    {
        Address = (await SaysAsync("listening on ")).Split("listening on ")[1].Split(' ')[0];
        return this;
    }

    /// <summary>Waits for the next line with this text.</summary>
    public async Task<string> SaysAsync(string text)
    {
        using var patience = new CancellationTokenSource(Workspace.Patience);
        try
        {
            do
                seen.Add(await lines.Reader.ReadAsync(patience.Token));
            while (!seen[^1].Contains(text, StringComparison.Ordinal));
            return seen[^1];
        }
        catch (Exception error) when (error is ChannelClosedException or OperationCanceledException)
        {
            throw new InvalidOperationException($"'{text}' did not come after:\n{string.Join('\n', seen)}", error);
        }
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    /// <summary>The exit code, and all lines from the start.</summary>
    public async Task<(int ExitCode, string Text)> EndAsync()
    {
        await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(Workspace.Patience);
        await foreach (string line in lines.Reader.ReadAllAsync())
            seen.Add(line);
        return (process.ExitCode, string.Join('\n', seen));
    }

    // A thread of its own, as reading a pipe would hold one of the pool's.
    private Task ReadAsync(StreamReader stream) => Task.Factory.StartNew(
        () =>
        {
            while (stream.ReadLine() is { } line)
                lines.Writer.TryWrite(line);
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
