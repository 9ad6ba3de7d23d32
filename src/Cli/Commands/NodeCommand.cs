using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat node</c>.</summary>
internal static class NodeCommand
{
    public static Command Create()
    {
        var untilInputEnds = Define.Switch("--until-input-ends",
            "Leave when standard input ends, as it does when the program that started the node dies.");
        var command = new Command("node", "Offer this machine's cores to a cluster, for job after job. SIGTERM makes it leave.");
        var settings = new SettingOptions(command);
        settings.AddValue("--workers", "N", "workers",
            "How many workers it runs for all jobs together. Default: one for each core.");
        settings.AddValue("--memory-limit", "MB", "memory-limit", "Shed workers near so many megabytes.");
        settings.AddValue("--data", "DIR", "cluster.data", "Keep submitted jobs and results here, to outlast a restart.");
        settings.AddValue("--http", "HOST:PORT", "cluster.http", "Serve /healthz, /readyz and /metrics here, to anyone.");
        settings.AddNetwork(listens: true);
        command.Options.Add(untilInputEnds);
        command.SetAction(parsed => Run(settings.Read(parsed), parsed.GetValue(untilInputEnds)));
        return command;
    }

    private static int Run(Settings settings, bool untilInputEnds)
    {
        ClusterHost.StopThreadsSpinning();
        var cluster = SettingsReader.ClusterOf(settings);
        if (cluster.Listen is null)
            throw new UserException("a node needs --listen HOST:PORT, such as 127.0.0.1:7700");
        if (untilInputEnds && StandardStreams.IsClosed(StandardStreams.Input))
            throw new UserException("--until-input-ends: standard input is closed");
        using var interruption = new Interruption();
        // Left alone at the end, as the thread that reads the input may still cancel it.
        var leave = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token);
        if (untilInputEnds)
            new Thread(() => CancelAtEndOfInput(leave)) { IsBackground = true }.Start();
        int cores = settings.NoOwnWorkers ? 0 : settings.WantedWorkers;
        var memory = new MemoryGauge(settings.MemoryLimitBytes);
        var options = new NodeOptions(cluster, cores, memory, Messages.Dated, text => Messages.Dated($"warning: {text}"));
        // Not disposed: the process ends with it, and sooner than its actor systems would.
        var node = new NodeRunner(settings, options);
        using var http = cluster.Http is { } address ? new NodeHttp(address, node) : null;
        GarbageSweep.Start();
        node.Run(leave.Token);
        return 0;
    }

    private static void CancelAtEndOfInput(CancellationTokenSource source)
    {
        using var input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        source.Cancel();
    }
}
