using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Tests.Wire;

public sealed class LinkStreamTests
{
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
        writer.Add(new LinkMessage { Offer = offer });
        while (writer.Backlog > 0)
            reader.Append(writer.Next().Span);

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
        reader.Append(data);

        Assert.Throws<BadMessageException>(reader.Read);
    }
}
