using System.CommandLine;
using ActorSat.Cli.Printing;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat certificate</c>.</summary>
internal static class CertificateCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Where to write it. An existing file is never replaced." };
        var command = new Command("certificate", "Make the certificate and key that all processes of one cluster share.");
        command.Arguments.Add(file);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            if (path is "" or "-")
                throw new UserException("the certificate needs a file name");
            ClusterCertificate.Create(path);
            Messages.Notice($"wrote {path}; keep it secret, and give it to every node and job as --certificate");
            return 0;
        });
        return command;
    }
}
