using ActorSat.Protocol.Wire;
using ActorSat.Solver.Numerics;
using Google.Protobuf;

namespace ActorSat.Nodes.Tests.Wire;

public sealed class LinkStreamTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    [InlineData(0.6)]
    public void Notes_arrive_once_and_in_order_whatever_is_lost_repeated_late_or_damaged(double trouble)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var rng = new Rng(seed);
            string[] sent = [.. Enumerable.Range(0, 100).Select(index => $"{index}".PadRight(rng.Below(1 << rng.Below(19))))];
            var (writer, reader) = (new LinkWriter(), new LinkReader());
            var underway = new PriorityQueue<(bool Reply, Segment Segment), int>();
            List<string> arrived = [];
            writer.Add(sent.Select(text => new LinkMessage { Refusal = text }));

            for (int tick = 0; !writer.Drained; tick++)
            {
                Assert.True(tick < 10_000, $"seed {seed} is stuck");
                var now = TimeSpan.FromMilliseconds(100 * tick);
                var reply = new Segment();
                reader.Stamp(reply);
                Transmit(reply: true, reply);
                writer.Overdue(now).ForEach(segment => Transmit(reply: false, segment));
                while (writer.Next(now) is { } segment)
                    Transmit(reply: false, segment);
                while (underway.TryPeek(out var next, out int due) && due <= tick)
                {
                    if (underway.Dequeue().Reply)
                        writer.Acknowledge(next.Segment, now);
                    else
                        reader.Accept(next.Segment);
                }
                while (reader.Read() is { } note)
                    arrived.Add(note.Refusal);

                void Transmit(bool reply, Segment segment)
                {
                    if (!reply && rng.Fraction() < trouble / 4)
                        segment.Data = ByteString.CopyFrom([(byte)~segment.Data[0], .. segment.Data.Span[1..]]);
                    for (int copies = rng.Fraction() < trouble ? 0 : rng.Fraction() < trouble ? 2 : 1; copies > 0; copies--)
                        underway.Enqueue((reply, segment), tick + (rng.Fraction() < trouble ? rng.Below(30) : 0));
                }
            }
            Assert.Equal(sent, arrived);
        }
    }

    [Fact]
    public void A_reader_that_does_not_acknowledge_holds_back_even_the_making_of_messages()
    {
        int made = 0;
        var writer = new LinkWriter();
        writer.Add(Enumerable.Range(0, 1000)
            .Select(_ => new LinkMessage { Refusal = $"{made++}".PadRight(LinkWriter.SegmentBytes) }));

        int segments = 0;
        while (writer.Next(TimeSpan.Zero) is not null)
            segments++;

        Assert.Equal((LinkWriter.Window, LinkWriter.Window), (segments, made));
        Assert.Throws<BadMessageException>(() => writer.Acknowledge(new Segment { Received = segments + 1 }, TimeSpan.Zero));
    }

    [Theory]
    [InlineData(64, 20_000 - 64, null)]
    [InlineData(65, 0, "nested at most 64 deep")]
    [InlineData(500, 0, "cannot be read")]
    [InlineData(1, 20_000, "at most 20000 keys")]
    public void The_settings_of_an_offer_have_limits(int depth, int further, string? fault)
    {
        var nested = Enumerable.Range(1, depth - 1).Aggregate(
            new WireSetting(), (inner, _) => new WireSetting { Shape = WireSetting.Types.Shape.Group, Items = { inner } });
        var offer = new JobOffer { Settings = { nested, Enumerable.Repeat(new WireSetting(), further) } };
        var (writer, reader) = (new LinkWriter(), new LinkReader());
        writer.Add([new LinkMessage { Offer = offer }]);
        while (writer.Next(TimeSpan.Zero) is { } segment)
            reader.Accept(segment);

        if (fault is null)
            Assert.Equal(offer, reader.Read()!.Offer);
        else
            Assert.Contains(fault, Assert.Throws<BadMessageException>(reader.Read).Message);
    }

    [Theory]
    [InlineData(new byte[] { 255, 255, 255, 127 })]
    [InlineData(new byte[] { 255, 255, 255, 255 })]
    [InlineData(new byte[] { 2, 0, 0, 0, 10, 99 })]
    public void A_message_of_impossible_length_or_content_is_bad(byte[] data)
    {
        var reader = new LinkReader();
        reader.Accept(new Segment { Data = ByteString.CopyFrom(data), Checksum = System.IO.Hashing.Crc32.HashToUInt32(data) });

        Assert.Throws<BadMessageException>(reader.Read);
    }
}
