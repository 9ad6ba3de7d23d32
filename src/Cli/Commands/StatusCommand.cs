using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat status</c>.</summary>
internal static class StatusCommand
{
    public static Command Create()
    {
        var json = Define.Switch("--json", "Print JSON instead of tables.");
        var ping = Define.Switch("--ping", "Only see whether the address answers, as a health check.");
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
            Output.Line($"{StatusQuery.Ping(cluster)} answers");
            return 0;
        }
        var report = new StatusReport(StatusQuery.Run(settings, cluster, Messages.Warning));
        Output.Line(json ? report.Json() : report.Tables());
        return 0;
    }
}
