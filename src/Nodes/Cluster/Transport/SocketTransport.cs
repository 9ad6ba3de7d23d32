using System.Collections.Concurrent;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>
/// Carries Akka.Remote over the process's <see cref="ConnectionManager"/>. Akka's own transport shuts the whole system down
/// when it calls an address with the wrong certificate, which would let any stranger at a member's old port end a cluster.
/// hocon/cluster.conf names this type.
/// </summary>
internal sealed class SocketTransport : Akka.Remote.Transport.Transport
{
    // Past the time for which Akka drops all mail to an address whose connection broke.
    private static readonly TimeSpan CallBackAfter = TimeSpan.FromSeconds(1);

    private readonly ConnectionManager connections;

    // An association is no key: Akka takes all that have the same two addresses for equal.
    private readonly ConcurrentDictionary<Opened, SocketAssociation> open = [];
    private long opened;
    private volatile bool shutDown;

    private bool Membership => System.Settings.HasCluster;

    public SocketTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        connections = system.Settings.Setup.Get<ConnectionManager>().Value;
    }

    public override string SchemeIdentifier => Endpoint.Scheme;

    public override long MaximumPayloadBytes => Connection.MostFrameBytes;

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var ready = new TaskCompletionSource<IAssociationEventListener>();
        connections.Accept(Membership, (connection, peer) => ready.Task.ContinueWith(
            listener => listener.Result.Notify(new InboundAssociation(Adopt(connection, peer, inbound: true))),
            TaskScheduler.Default));
        return Task.FromResult((connections.Self.ToAddress(prefix: ""), ready));
    }

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        try
        {
            var peer = Endpoint.Of(remoteAddress);
            return Adopt((await connections.CallAsync(peer, probe: false, Membership)).Connection, peer, inbound: false);
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            throw new InvalidAssociationException(error.Message, error);
        }
    }

    public override Task<bool> Shutdown()
    {
        connections.Accept(Membership, null);
        shutDown = true;
        foreach (var association in open.Values)
            association.Close();
        return Task.FromResult(true);
    }

    private SocketAssociation Adopt(Connection connection, Endpoint peer, bool inbound)
    {
        var own = new Opened(peer, inbound, Interlocked.Increment(ref opened));
        var association = open[own] = new SocketAssociation(connections, connection, peer);
        _ = RunAsync();
        return association;

        async Task RunAsync()
        {
            await association.RunAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            open.TryRemove(own, out _);
            if (inbound)
                CloseSuperseded(own);
            await CallBackAsync(peer);
        }
    }

    /// <summary>
    /// When a peer calls, Akka stops reading the connection that it had with that peer, for good. If the call then ends and the
    /// peer writes to the other connection, all that it sends is lost, while the heartbeats there go on.
    /// </summary>
    private void CloseSuperseded(Opened call)
    {
        foreach (var (other, association) in open)
        {
            if (other.Peer == call.Peer && (!other.Inbound || other.Number < call.Number))
                association.Close();
        }
    }

    /// <summary>
    /// Akka keeps a closed connection, with its buffers and timers, until a call to its peer fails, and nobody has a reason
    /// to call a job that has ended. A peer that lives ignores the hang-up of a link that it does not have.
    /// </summary>
    private async Task CallBackAsync(Endpoint peer)
    {
        await Task.Delay(CallBackAfter);
        if (!shutDown)
            new PacketSender(System, connections).To(peer)(new Packet { Hangup = 0 });
    }

    private sealed record Opened(Endpoint Peer, bool Inbound, long Number);
}
