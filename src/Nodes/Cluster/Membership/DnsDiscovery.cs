using System.Net;
using Akka.Discovery;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>Every address of a name, as the system resolves it now. hocon/cluster.conf names this type.</summary>
internal sealed class DnsDiscovery : ServiceDiscovery
{
    public override async Task<Resolved> Lookup(Lookup lookup, TimeSpan resolveTimeout)
    {
        using var patience = new CancellationTokenSource(resolveTimeout);
        var addresses = await Dns.GetHostAddressesAsync(lookup.ServiceName, patience.Token).ConfigureAwait(false);
        return new Resolved(lookup.ServiceName, addresses.Select(ip => new ResolvedTarget($"{ip}", address: ip)));
    }
}
