using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Numerics;
using Google.Protobuf;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class DeliveryTests : IDisposable
{
    private readonly MockProcess caller = new(), called = new();

    public void Dispose()
    {
        caller.Dispose();
        called.Dispose();
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    public async Task Messages_arrive_once_and_in_order_whatever_is_lost_repeated_or_late(double trouble)
    {
        var rng = new Rng(1);
        string[] sent = [.. Enumerable.Range(0, 100).Select(index => $"{index}".PadRight(rng.Below(1 << rng.Below(18))))];
        await ConnectAsync();
        caller.ConnectionManager.Faults.Add(
            new Disturbance { Dropped = trouble, Repeated = trouble, Delay = trouble * TimeSpan.FromMilliseconds(100) });

        caller.Write([.. sent.Select(text => new LinkMessage { Refusal = text }), new LinkMessage { Finish = true }]);

        await called.ReadAsync(LinkMessage.BodyOneofCase.Finish);
        Assert.Equal(sent, called.Messages.Where(each => each.HasRefusal).Select(each => each.Refusal));
    }

    [Fact]
    public async Task The_last_message_is_sent_again_though_none_follows_it()
    {
        await ConnectAsync();
        var traffic = called.ConnectionManager.Traffic;
        long before = traffic.BytesReceived;
        called.ConnectionManager.Faults.Add(new Disturbance { Dropped = 1 });

        caller.Write(new LinkMessage { Refusal = new string('x', 20_000) });
        Assert.True(SpinWait.SpinUntil(() => traffic.BytesReceived > before + 20_000, MockProcess.Patience));
        called.ConnectionManager.Faults.Remove(_ => true);

        Assert.Equal(20_000, (await called.ReadAsync(LinkMessage.BodyOneofCase.Refusal)).Refusal.Length);
    }

    [Theory]
    [InlineData(1, "", 1)]
    [InlineData(0, "a", 0)]
    public void A_damaged_segment_and_one_that_would_name_a_type_count_as_lost(long sequence, string manifest, uint damage)
    {
        byte[] data = [1, 2, 3];
        uint checksum = System.IO.Hashing.Crc32.HashToUInt32(data) ^ damage;
        var segment =
            new Segment { Sequence = sequence, Manifest = manifest, Data = ByteString.CopyFrom(data), Checksum = checksum };

        Assert.Null(new SegmentCodec((Akka.Actor.ExtendedActorSystem)caller.System).Decode(segment, Akka.Actor.ActorRefs.Nobody));
    }

    private async Task ConnectAsync()
    {
        caller.Peer = called.ConnectionManager.Self;
        caller.Call(Opening.Types.Purpose.Job, 2);
        caller.Write(new LinkMessage { Goodbye = true });
        await called.ReadAsync(LinkMessage.BodyOneofCase.Goodbye);
    }
}
