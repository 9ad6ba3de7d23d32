using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Configuration;

/// <summary><c>actorsat.cluster</c>, which hocon/cluster.conf explains.</summary>
internal sealed record ClusterSettings
{
    public const string FileName = "cluster.conf";
    public const int MostPullSpacing = 100, MostPriority = 1000;

    private static readonly string[] DiscoveryMethods = ["dns", "kubernetes-api"];

    public Endpoint? Listen { get; init; }

    /// <summary>Port 0 stands for the one that the process listens on.</summary>
    public Endpoint? Public { get; init; }

    public IReadOnlyList<Endpoint> Join { get; init; } = [];

    public string? Certificate { get; init; }

    public bool Insecure { get; init; }

    public int PullSpacing { get; init; }

    public TimeSpan SilenceLimit { get; init; }

    public TimeSpan RemoveAfter { get; init; }

    /// <summary>The name of a method under <c>akka.discovery</c>.</summary>
    public string Discovery { get; init; } = "";

    public int Priority { get; init; }

    public Endpoint? Http { get; init; }

    public string? DataPath { get; init; }

    public int Copies { get; init; }

    public long StoreBytes { get; init; }

    public long ProofBytes { get; init; }

    public TimeSpan KeepResults { get; init; }

    /// <summary>Whether a job with these settings uses the network at all.</summary>
    public bool Networked => Listen is not null || Join.Count > 0;

    public static ClusterSettings Read(Section cluster) => Read(cluster, cluster["store"]);

    /// <summary>A job's settings as its workers use them on a cluster, in every process.</summary>
    public static Settings ForWorkers(Settings job) => ForWorkers(job, SettingsReader.ClusterOf(job).PullSpacing);

    /// <summary>The same on a node, which is told the spacing.</summary>
    public static Settings ForWorkers(Settings job, int pullSpacing)
    {
        int Spaced(int amount, int most = int.MaxValue) => (int)Math.Min((long)amount * pullSpacing, most);
        var sharing = job.Sharing;
        return job with
        {
            // One worker in this process does not mean that there is nobody to share with.
            Workers = null,
            PullSpacing = pullSpacing,
            Sharing = job.Relay ? sharing : sharing with
            {
                PullTicks = sharing.PullTicks * pullSpacing,
                PullConflicts = Spaced(sharing.PullConflicts),
                InflowLiterals = Spaced(sharing.InflowLiterals),
                ReplyClauses = Spaced(sharing.ReplyClauses),
                ReplyLiterals = Spaced(sharing.ReplyLiterals, SharingOptions.MostReplyLiterals),
                MergeLiterals = Spaced(sharing.MergeLiterals, SharingOptions.MostReplyLiterals),
            },
        };
    }

    private static ClusterSettings Read(Section cluster, Section store) => new()
    {
        Listen = cluster.Text("listen") is { Length: > 0 } listen
            ? Endpoint.Parse(listen) ?? throw cluster.Refusal("listen", "HOST:PORT, such as 127.0.0.1:7700")
            : null,
        Public = cluster.Text("public") is { Length: > 0 } name
            ? Reachable(Endpoint.Parse(name) ?? Endpoint.Parse($"{name}:0"))
                ?? throw cluster.Refusal("public", "HOST or HOST:PORT, as other machines reach this one")
            : null,
        Join =
        [
            .. cluster.Texts("join").Where(text => text != "").Distinct().Select(text =>
                Reachable(Endpoint.Parse(text)) is { Port: > 0 } contact
                    ? contact
                    : throw cluster.Refusal("join", "one or more HOST:PORT, such as 127.0.0.1:7700")),
        ],
        Certificate = cluster.Text("certificate") is { Length: > 0 } path ? path : null,
        Insecure = cluster.Flag("insecure"),
        PullSpacing = cluster.Int("pull-spacing", 1, MostPullSpacing),
        SilenceLimit = cluster.Duration("silence-limit", least: 1, most: 3600),
        RemoveAfter = cluster.Duration("remove-after", least: 1, most: 86_400),
        Discovery = DiscoveryMethods[cluster.Choice("discovery", DiscoveryMethods)],
        Priority = cluster.Int("priority", -MostPriority, MostPriority),
        Http = cluster.Text("http") is { Length: > 0 } http
            ? Endpoint.Parse(http) is { Port: > 0 } served
                ? served
                : throw cluster.Refusal("http", "HOST:PORT, such as 0.0.0.0:9100")
            : null,
        DataPath = cluster.Text("data") is { Length: > 0 } folder ? folder : null,
        Copies = store.Int("copies", 1, 5),
        StoreBytes = store.Long("size-limit", 1, int.MaxValue) << 20,
        ProofBytes = store.Long("proof-limit", 1, int.MaxValue) << 20,
        KeepResults = store.Duration("keep-results", least: 1, most: 366 * 86_400),
    };

    private static Endpoint? Reachable(Endpoint? address) => address is { IsWildcard: false } ? address : null;
}
