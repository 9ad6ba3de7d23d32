using ActorSat.Nodes.Network;

namespace ActorSat.Nodes.Configuration;

/// <summary><c>actorsat.cluster</c>, which hocon/cluster.conf explains.</summary>
internal sealed record ClusterSettings
{
    public const string FileName = "cluster.conf";

    public Endpoint? Listen { get; init; }

    /// <summary>Port 0 stands for the one that the process listens on.</summary>
    public Endpoint? Public { get; init; }

    public IReadOnlyList<Endpoint> Join { get; init; } = [];

    public string? Certificate { get; init; }

    public bool Insecure { get; init; }

    public TimeSpan SilenceLimit { get; init; }

    public TimeSpan RemoveAfter { get; init; }

    /// <summary>Whether a job with these settings uses the network at all.</summary>
    public bool Networked => Listen is not null || Join.Count > 0;

    public static ClusterSettings Read(Section cluster) => new()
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
        SilenceLimit = cluster.Duration("silence-limit", least: 1, most: 3600),
        RemoveAfter = cluster.Duration("remove-after", least: 1, most: 86_400),
    };

    private static Endpoint? Reachable(Endpoint? address) => address is { IsWildcard: false } ? address : null;
}
