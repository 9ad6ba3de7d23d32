using System.Net;
using System.Reflection;
using ActorSat.Nodes.Configuration;
using Akka.Actor;
using Akka.Configuration;
using Akka.Discovery;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>Asks Akka.Discovery what a contact stands for. An IP address stands for itself, and loads none of it.</summary>
internal sealed class NameResolver(ActorSystem system, string method)
{
    private const string Kubernetes = "Akka.Discovery.KubernetesApi";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public Task<Endpoint[]> ResolveAsync(Endpoint given) =>
        IPAddress.TryParse(given.BareHost, out _) ? Task.FromResult<Endpoint[]>([given]) : Task.Run(() => LookUpAsync(given));

    private async Task<Endpoint[]> LookUpAsync(Endpoint given)
    {
        try
        {
            var resolved = await Load().Lookup(given.Host, Patience).ConfigureAwait(false);
            var addresses = resolved.Addresses.Select(each => each.Address).OfType<IPAddress>();
            return [.. addresses.Select(ip => Endpoint.Of(ip, given.Port))];
        }
        catch (Exception error) when (method != "dns")
        {
            throw new IOException($"{method} failed: {error.GetBaseException().Message}", error);
        }
    }

    private ServiceDiscovery Load()
    {
        // Only the command ships with this package, which brings thirty more.
        if (method == "kubernetes-api" && !system.Settings.Config.HasPath($"akka.discovery.{method}.class"))
        {
            system.Settings.InjectTopLevelFallback(
                ConfigurationFactory.FromResource($"{Kubernetes}.reference.conf", Assembly.Load(Kubernetes)));
        }
        return Discovery.Get(system).LoadServiceDiscovery(method);
    }
}
