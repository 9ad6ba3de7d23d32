using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>
/// The receiving half of a link: puts a <see cref="LinkWriter"/>'s segments in order, and reads each message once.
/// </summary>
internal sealed class LinkReader
{
    private const int MostNoteBytes = 1 << 29;

    private readonly ByteString?[] window = new ByteString?[LinkWriter.Window];
    private byte[] stream = [];
    private int start;
    private int end;
    private long received;

    /// <summary>Segments with data since the last <see cref="Stamp"/>.</summary>
    public int Unacknowledged { get; private set; }

    /// <summary>False for a damaged segment, which counts as lost.</summary>
    public bool Accept(Segment segment)
    {
        if (segment.Data.Length > LinkWriter.SegmentBytes || Crc32.HashToUInt32(segment.Data.Span) != segment.Checksum)
            return false;
        if (segment.Data.IsEmpty)
            return true;
        Unacknowledged++;
        if (segment.Sequence >= received && segment.Sequence < received + LinkWriter.Window)
            window[segment.Sequence % LinkWriter.Window] = segment.Data;
        while (window[received % LinkWriter.Window] is { } data)
        {
            window[received++ % LinkWriter.Window] = null;
            Append(data.Span);
        }
        return true;
    }

    /// <summary>Has an outgoing segment say what has arrived.</summary>
    public void Stamp(Segment reply)
    {
        (reply.Received, Unacknowledged) = (received, 0);
        for (int index = 1; index < LinkWriter.Window; index++)
            reply.Ahead |= window[(received + index) % LinkWriter.Window] is null ? 0 : 1u << index;
    }

    /// <summary>The next whole message, or null.</summary>
    public LinkMessage? Read()
    {
        if (end - start < sizeof(int))
            return null;
        int length = BinaryPrimitives.ReadInt32LittleEndian(stream.AsSpan(start));
        BadMessageException.Unless(length is >= 0 and <= MostNoteBytes, "a message is too large");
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
    private void Append(ReadOnlySpan<byte> data)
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
