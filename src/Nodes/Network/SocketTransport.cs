using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace ActorSat.Nodes.Network;

/// <summary>
/// Carries Akka.Remote over the process's <see cref="Switchboard"/>. Akka's own transport shuts the whole system down
/// when it calls an address with the wrong certificate, which would let any stranger at a member's old port end a cluster.
/// hocon/cluster.conf names this type.
/// </summary>
internal sealed class SocketTransport : Transport
{
    private readonly Switchboard switchboard;
    private readonly ConcurrentDictionary<Connection, SocketAssociation> open = [];

    public SocketTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        switchboard = system.Settings.Setup.Get<Switchboard>().Value;
    }

    public override string SchemeIdentifier => Endpoint.Scheme;

    public override long MaximumPayloadBytes => Connection.MostFrameBytes;

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var ready = new TaskCompletionSource<IAssociationEventListener>();
        switchboard.Accepted = (connection, peer) => ready.Task.ContinueWith(
            listener => listener.Result.Notify(new InboundAssociation(Adopt(connection, peer))), TaskScheduler.Default);
        return Task.FromResult((switchboard.Self.ToAddress(prefix: ""), ready));
    }

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        try
        {
            var peer = Endpoint.Of(remoteAddress);
            return Adopt((await switchboard.CallAsync(peer, probe: false)).Connection, peer);
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            throw new InvalidAssociationException(error.Message, error);
        }
    }

    public override Task<bool> Shutdown()
    {
        switchboard.Accepted = null;
        foreach (var association in open.Values)
            association.Close();
        return Task.FromResult(true);
    }

    private SocketAssociation Adopt(Connection connection, Endpoint peer)
    {
        var association = open[connection] = new SocketAssociation(switchboard, connection, peer);
        _ = association.RunAsync().ContinueWith(done => open.TryRemove(connection, out _), TaskScheduler.Default);
        return association;
    }
}
