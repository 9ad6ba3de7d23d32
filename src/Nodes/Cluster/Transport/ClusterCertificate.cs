using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>
/// The self-signed certificate, with its key, that all processes of a cluster hold. Each side of a connection shows the first
/// in its file, and accepts those in its file and no other, so names, dates and authorities play no part.
/// </summary>
internal sealed class ClusterCertificate
{
    private const string Name = "actorsat";
    private const int MostBytes = 1 << 16;

    private readonly SslStreamCertificateContext context;
    private readonly X509Certificate2Collection accepted = [];

    private ClusterCertificate(X509Certificate2 certificate, ReadOnlySpan<char> pem)
    {
        accepted.ImportFromPem(pem);
        // .NET looks for certificates under the home directory, and fails for a user who has none, as in some containers.
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HOME")))
        {
            string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
            Environment.SetEnvironmentVariable("HOME", home == "" ? "/" : home);
        }
        context = SslStreamCertificateContext.Create(certificate, null, offline: true);
    }

    public SslServerAuthenticationOptions AsServer => new()
    {
        ServerCertificateContext = context,
        ClientCertificateRequired = true,
        RemoteCertificateValidationCallback = IsOurs,
        CertificateChainPolicy = Offline,
        AllowTlsResume = false,
    };

    public SslClientAuthenticationOptions AsClient => new()
    {
        TargetHost = Name,
        ClientCertificateContext = context,
        RemoteCertificateValidationCallback = IsOurs,
        CertificateChainPolicy = Offline,
        AllowTlsResume = false,
    };

    // A stranger's certificate must not make this process fetch anything, nor read the machine's trusted roots.
    private static X509ChainPolicy Offline => new()
    {
        DisableCertificateDownloads = true,
        RevocationMode = X509RevocationMode.NoCheck,
        TrustMode = X509ChainTrustMode.CustomRootTrust,
    };

    /// <summary>Writes a new certificate and its key as PEM, for the owner alone to read. It never replaces a file.</summary>
    public static void Create(string path)
    {
        if (Path.Exists(path))
            throw new UserException($"{path}: it exists; refusing to overwrite it, as a cluster may depend on it");
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={Name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(20));
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using var file = new FileStream(path, options);
            file.Write(Encoding.ASCII.GetBytes($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n"));
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(path, error);
        }
    }

    public static ClusterCertificate Read(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            char[] text = new char[MostBytes];
            var pem = text.AsSpan(0, reader.ReadBlock(text));
            var certificate = X509Certificate2.CreateFromPem(pem, pem);
            // Windows cannot use a key for TLS that exists only in memory.
            return new ClusterCertificate(OperatingSystem.IsWindows()
                ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null)
                : certificate, pem);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(path, error);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new UserException($"{path}: this is not a certificate with its key; 'actorsat certificate' makes one", error);
        }
    }

    private bool IsOurs(object sender, X509Certificate? theirs, X509Chain? chain, SslPolicyErrors errors) =>
        theirs is not null && accepted.Any(ours => ours.RawDataMemory.Span.SequenceEqual(theirs.GetRawCertData()));
}
