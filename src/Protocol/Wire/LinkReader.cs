using System.Buffers.Binary;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>Reads the messages in a <see cref="LinkWriter"/>'s segments.</summary>
internal sealed class LinkReader
{
    private const int MostMessageBytes = 1 << 29;

    private byte[] stream = [];
    private int start;
    private int end;

    /// <summary>The next whole message, or null.</summary>
    public LinkMessage? Read()
    {
        if (end - start < sizeof(int))
            return null;
        int length = BinaryPrimitives.ReadInt32LittleEndian(stream.AsSpan(start));
        BadMessageException.Unless(length is >= 0 and <= MostMessageBytes, "a message is too large");
        if (end - start - sizeof(int) < length)
            return null;
        start += sizeof(int) + length;
        try
        {
            var message = LinkMessage.Parser.ParseFrom(stream.AsSpan(start - length, length));
            if (message.Offer is { } offer)
                SettingsLimits.Check(offer.Settings);
            return message;
        }
        catch (InvalidProtocolBufferException)
        {
            throw new BadMessageException("a message cannot be read");
        }
    }

    // The buffer grows with the bytes that have come, never with the length that a message claims.
    public void Append(ReadOnlySpan<byte> data)
    {
        if (data.Length > stream.Length - end)
        {
            int needed = end - start + data.Length;
            byte[] target = needed <= stream.Length / 2 ? stream : new byte[2 * needed];
            stream.AsSpan(start..end).CopyTo(target);
            (stream, start, end) = (target, 0, end - start);
        }
        data.CopyTo(stream.AsSpan(end));
        end += data.Length;
    }
}
