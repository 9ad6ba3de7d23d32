using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Protocol.Wire;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat cancel</c>.</summary>
internal static class CancelCommand
{
    public static Command Create()
    {
        var id = SharedOptions.JobId();
        var command = new Command("cancel", "End a submitted job without an answer.") { id };
        var settings = new SettingOptions(command);
        settings.AddNetwork(listens: false);
        command.SetAction(parsed =>
        {
            ulong job = JobClient.ParseId(parsed.GetValue(id)!);
            using var client = new JobClient(settings.Read(parsed), Messages.Warning);
            if (client.CancelAsync(job, default).GetAwaiter().GetResult().State != JobRecord.Types.State.Cancelled)
                Messages.Warning("the job had ended already, and keeps its result");
            return 0;
        });
        return command;
    }
}
