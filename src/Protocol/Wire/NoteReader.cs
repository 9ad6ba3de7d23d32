using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>
/// The receiving half of a link: puts a <see cref="NoteWriter"/>'s segments in order, and reads each note once.
/// </summary>
internal sealed class NoteReader
{
    private const int MostNoteBytes = 1 << 29;

    private readonly ByteString?[] window = new ByteString?[NoteWriter.Window];
    private byte[] stream = [];
    private int start;
    private int end;
    private long received;

    /// <summary>Segments with data since the last <see cref="Stamp"/>.</summary>
    public int Unacknowledged { get; private set; }

    /// <summary>False for a damaged segment, which counts as lost.</summary>
    public bool Accept(Segment segment)
    {
        if (segment.Data.Length > NoteWriter.SegmentBytes || Crc32.HashToUInt32(segment.Data.Span) != segment.Checksum)
            return false;
        if (segment.Data.IsEmpty)
            return true;
        Unacknowledged++;
        if (segment.Sequence >= received && segment.Sequence < received + NoteWriter.Window)
            window[segment.Sequence % NoteWriter.Window] = segment.Data;
        while (window[received % NoteWriter.Window] is { } data)
        {
            window[received++ % NoteWriter.Window] = null;
            Append(data.Span);
        }
        return true;
    }

    /// <summary>Has an outgoing segment say what has arrived.</summary>
    public void Stamp(Segment reply)
    {
        (reply.Received, Unacknowledged) = (received, 0);
        for (int index = 1; index < NoteWriter.Window; index++)
            reply.Ahead |= window[(received + index) % NoteWriter.Window] is null ? 0 : 1u << index;
    }

    /// <summary>The next whole note, or null.</summary>
    public Note? Read()
    {
        if (end - start < sizeof(int))
            return null;
        int length = BinaryPrimitives.ReadInt32LittleEndian(stream.AsSpan(start));
        BadMessageException.Unless(length is >= 0 and <= MostNoteBytes, "a note is too large");
        if (end - start - sizeof(int) < length)
            return null;
        start += sizeof(int) + length;
        try
        {
            var note = Note.Parser.ParseFrom(stream.AsSpan(start - length, length));
            if (note.Offer is { } offer)
                SettingsLimits.Check(offer.Settings);
            return note;
        }
        catch (InvalidProtocolBufferException)
        {
            throw new BadMessageException("a note cannot be read");
        }
    }

    // The buffer grows with the bytes that have come, never with the length that a note claims.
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
