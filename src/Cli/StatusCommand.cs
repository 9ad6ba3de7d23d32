using System.CommandLine;
using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Cli;

/// <summary><c>actorsat status</c>.</summary>
internal static class StatusCommand
{
    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print JSON instead of tables." };
        var ping = new Option<bool>("--ping") { Description = "Only see whether the address answers, as a health check." };
        var command = new Command("status", "Show a cluster's members, jobs and workers.") { json, ping };
        var settings = new SettingOptions(command);
        settings.AddNetwork(listens: false);
        command.SetAction(parsed => Run(settings.Read(parsed), parsed.GetValue(json), parsed.GetValue(ping)));
        return command;
    }

    private static int Run(Settings settings, bool json, bool ping)
    {
        var cluster = SettingsReader.ClusterOf(settings);
        if (cluster.Join.Count == 0)
            throw new UserException("status needs --join HOST:PORT, the address of a node or of a listening job");
        if (ping)
        {
            Console.WriteLine($"{StatusQuery.Ping(cluster)} answers");
            return 0;
        }
        var report = new StatusReport(StatusQuery.Run(settings, cluster, Messages.Warning));
        Console.WriteLine(json ? report.Json() : report.Tables());
        return 0;
    }
}
