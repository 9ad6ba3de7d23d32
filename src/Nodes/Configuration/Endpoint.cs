using System.Globalization;
using System.Net;
using Akka.Actor;

namespace ActorSat.Nodes.Configuration;

/// <summary>HOST:PORT, with an IPv6 address in square brackets.</summary>
internal sealed record Endpoint(string Host, int Port) : IComparable<Endpoint>
{
    public const string Scheme = "tcp", SystemName = "actorsat";

    /// <summary>The host without brackets, as sockets want it.</summary>
    public string BareHost => Host.Trim('[', ']');

    public bool IsLoopback => Host == "localhost" || (IPAddress.TryParse(BareHost, out var ip) && IPAddress.IsLoopback(ip));

    public bool IsWildcard => Host is "0.0.0.0" or "[::]";

    public static Endpoint? Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        if (colon is <= 0 or > 255 || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, null, out ushort port))
            return null;
        string host = text[..colon].ToLowerInvariant();
        var kind = Uri.CheckHostName(host);
        if (kind is UriHostNameType.IPv4 or UriHostNameType.IPv6)
            return (kind == UriHostNameType.IPv4 || host[0] == '[') && IPAddress.TryParse(host, out var ip) ? Of(ip, port) : null;
        return kind == UriHostNameType.Dns && System.Text.Ascii.IsValid(host) ? new Endpoint(host, port) : null;
    }

    public static Endpoint Of(IPAddress ip, int port) =>
        new(ip.AddressFamily == System.Net.Sockets.AddressFamily.InterNetworkV6 ? $"[{ip}]" : ip.ToString(), port);

    public static Endpoint Of(Address address) => new(address.Host!, address.Port!.Value);

    /// <summary>The address as a transport knows it. Actors know it with "akka." before the scheme.</summary>
    public Address ToAddress(string prefix = "akka.") => new(prefix + Scheme, SystemName, Host, Port);

    public int CompareTo(Endpoint? other) =>
        string.CompareOrdinal(Host, other?.Host) is not 0 and int order ? order : Port.CompareTo(other!.Port);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Host}:{Port}");
}
