using System.Threading.Channels;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using Akka.Configuration;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class TransportTests
{
    [Fact]
    public async Task A_process_that_has_ended_is_called_so_that_Akka_forgets_it()
    {
        using var node = new MockProcess();
        var ended = Channel.CreateUnbounded<Endpoint>();
        node.ConnectionManager.NobodyListens = address => ended.Writer.TryWrite(address);
        var job = new MockProcess { Peer = node.ConnectionManager.Self };
        job.Send(new() { StatusQuery = true });
        await node.ExpectAsync<Protocol.Wire.Packet>(packet => packet.HasStatusQuery);

        job.ConnectionManager.Dispose();
        job.Dispose();

        Assert.Equal(job.ConnectionManager.Self, await ended.Reader.ReadAsync().AsTask().WaitAsync(MockProcess.Patience));
    }

    [Fact]
    public async Task When_a_peers_call_ends_so_does_the_connection_that_Akka_has_stopped_reading_for_it()
    {
        var settings = MockProcess.Settings();
        using ConnectionManager own = new(settings.Cluster!), peer = new(settings.Cluster!);
        // Neither of Akka's timeouts may be what closes it.
        using var system = ClusterHost.Start(settings, own, ConfigurationFactory.ParseString(
            "akka.remote { handshake-timeout = 1h, transport-failure-detector.acceptable-heartbeat-pause = 1h }"));
        using var patience = new CancellationTokenSource(MockProcess.Patience);
        var calls = Channel.CreateUnbounded<Connection>();
        peer.Accept(membership: false, (connection, _) => calls.Writer.TryWrite(connection));
        new PacketSender(system, own).To(peer.Self)(new() { StatusQuery = true });
        using var first = await calls.Reader.ReadAsync(patience.Token);
        await first.ReadAsync(patience.Token);

        (await peer.CallAsync(own.Self, probe: false)).Connection.Dispose();

        await Assert.ThrowsAnyAsync<IOException>(async () =>
        {
            while (true)
                await first.ReadAsync(patience.Token);
        });
    }
}
