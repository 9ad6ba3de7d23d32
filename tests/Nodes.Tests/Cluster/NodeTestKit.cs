using ActorSat.Nodes.Cluster.Node;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>Real nodes in this process, and a folder for them.</summary>
public abstract class NodeTestKit : IDisposable
{
    private protected const string WorkersOnly = "specialists.enabled=off";

    private protected CancellationTokenSource Patience { get; } = new(3 * MockProcess.Patience);

    private protected DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("actorsat-test-");

    private protected List<LoopbackNode> Running { get; } = [];

    public void Dispose()
    {
        Running.ForEach(node => node.Dispose());
        Patience.Dispose();
        Folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static long Conflicts(NodeHealth health, string id) =>
        health.Status.Jobs.Where(job => $"{job.Id:x16}" == id).SelectMany(job => job.Workers).Sum(worker => worker.Conflicts);

    private protected async Task<NodeHealth> UntilAsync(LoopbackNode node, Predicate<NodeHealth> wanted)
    {
        using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        NodeHealth health;
        while (!wanted(health = await node.HealthAsync()))
        {
            Assert.False(Patience.IsCancellationRequested, $"{health.Status}");
            await pace.WaitForNextTickAsync();
        }
        return health;
    }

    private protected LoopbackNode Start(int cores, params string[] changes)
    {
        Running.Add(new LoopbackNode(cores, changes));
        return Running[^1];
    }

    private protected void Kill(LoopbackNode node)
    {
        Running.Remove(node);
        node.Dispose();
    }

    private protected async Task<(LoopbackNode, LoopbackNode)> TwoNodesAsync(params string[] changes)
    {
        Start(1, [$"cluster.join={Start(1, changes).Address}", .. changes]);
        foreach (var node in Running)
            await node.SaysAsync("the cluster has 2 members");
        return (Running[0], Running[1]);
    }

    /// <summary>Of the only job, once both hold it.</summary>
    private protected async Task<(LoopbackNode Supervisor, LoopbackNode Other)> RolesAsync(
        LoopbackNode first, LoopbackNode second)
    {
        static bool Copied(NodeHealth health) => health.Table.Jobs.Values.Any(job => job.Holders.Count == 2);
        await UntilAsync(second, Copied);
        var job = (await UntilAsync(first, Copied)).Table.Jobs.Values.Single();
        return job.Supervisor.Address == $"{first.Address}" ? (first, second) : (second, first);
    }
}
