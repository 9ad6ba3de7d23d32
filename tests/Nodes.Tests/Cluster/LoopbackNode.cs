using System.Threading.Channels;
using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A real node in the test's process. Disposing it is its death.</summary>
internal sealed class LoopbackNode : IDisposable
{
    private readonly Channel<string> lines = Channel.CreateUnbounded<string>();
    private readonly NodeRunner runner;

    public LoopbackNode(int cores, params string[] changes)
    {
        var settings = SettingsReader.With(["cluster.listen=127.0.0.1:0", .. changes]);
        void Say(string line) => lines.Writer.TryWrite(line);
        var memory = new MemoryGauge(settings.MemoryLimitBytes ?? 1L << 40);
        runner = new NodeRunner(settings, new NodeOptions(settings.Cluster!, cores, memory, Say, Say));
        _ = Task.Factory.StartNew(
            () => runner.Run(CancellationToken.None), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    public Endpoint Address => runner.Connections.Self;

    public NetworkFaults Faults => runner.Connections.Faults;

    /// <summary>For the library's calls.</summary>
    public ParallelSolverOptions Options => new() { Join = [$"{Address}"] };

    /// <summary>Waits for the next line with this text.</summary>
    public async Task<string> SaysAsync(string text)
    {
        using var patience = new CancellationTokenSource(2 * MockProcess.Patience);
        List<string> seen = [];
        try
        {
            do
                seen.Add(await lines.Reader.ReadAsync(patience.Token));
            while (!seen[^1].Contains(text, StringComparison.Ordinal));
            return seen[^1];
        }
        catch (OperationCanceledException error)
        {
            throw new InvalidOperationException($"'{text}' did not come after:\n{string.Join('\n', seen)}", error);
        }
    }

    public Task<NodeHealth> HealthAsync() => runner.HealthAsync(MockProcess.Patience);

    public void Dispose()
    {
        // Its links would say goodbye, which a dead process does not.
        Faults.Add(new Disturbance { Cut = true });
        runner.Dispose();
    }
}
