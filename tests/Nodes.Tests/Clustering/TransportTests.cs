using System.Threading.Channels;
using ActorSat.Nodes.Network;

namespace ActorSat.Nodes.Tests.Clustering;

public sealed class TransportTests
{
    [Fact]
    public async Task A_process_that_has_ended_is_called_so_that_Akka_forgets_it()
    {
        using var node = new MockProcess();
        var vacated = Channel.CreateUnbounded<Endpoint>();
        node.Switchboard.Vacant = address => vacated.Writer.TryWrite(address);
        var job = new MockProcess { Peer = node.Switchboard.Self };
        job.Send(new() { StatusQuery = true });
        await node.ExpectAsync(packet => packet.HasStatusQuery);

        job.Switchboard.Dispose();
        job.Dispose();

        Assert.Equal(job.Switchboard.Self, await vacated.Reader.ReadAsync().AsTask().WaitAsync(MockProcess.Patience));
    }
}
