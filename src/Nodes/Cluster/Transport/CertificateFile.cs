using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Reads a certificate again when its file has changed, so that it can be replaced while the process runs.</summary>
internal sealed class CertificateFile(string path, Action<string>? warn)
{
    private readonly Lock reading = new();
    private (DateTime, long) stamp = StampOf(path);
    private ClusterCertificate certificate = ClusterCertificate.Read(path);

    /// <summary>The last that could be read.</summary>
    public ClusterCertificate Current()
    {
        lock (reading)
        {
            try
            {
                if (StampOf(path) is var latest && latest != stamp)
                    (_, certificate) = (stamp = latest, ClusterCertificate.Read(path));
            }
            catch (UserException error)
            {
                warn?.Invoke($"{error.Message}; the certificate that it held before stays in use");
            }
            return certificate;
        }
    }

    // A mounted secret is a link whose target is swapped. A pipe cannot be read twice.
    private static (DateTime, long) StampOf(string path)
    {
        try
        {
            var file = new FileInfo(FileStatus.RealPath(path));
            return FileStatus.Of(path).Kind == FileKind.Regular ? (file.LastWriteTimeUtc, file.Length) : default;
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            return default;
        }
    }
}
