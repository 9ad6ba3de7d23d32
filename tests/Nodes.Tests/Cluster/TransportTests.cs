using System.Threading.Channels;
using ActorSat.Nodes.Configuration;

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
}
