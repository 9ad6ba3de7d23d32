using System.Buffers.Binary;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>Makes one stream of a link's messages, each after its length, and cuts it into segments of a bounded size.</summary>
internal sealed class LinkWriter
{
    public const int SegmentBytes = 32_000;

    private readonly Queue<LinkMessage> waiting = new();
    private readonly byte[] scratch = new byte[SegmentBytes];
    private ReadOnlyMemory<byte> rest;

    public int Backlog => waiting.Count + (rest.IsEmpty ? 0 : 1);

    public void Add(LinkMessage message) => waiting.Enqueue(message);

    /// <summary>Empty if nothing waits.</summary>
    public ByteString Next()
    {
        int length = 0;
        while (length < SegmentBytes && Backlog > 0)
        {
            rest = rest.IsEmpty ? Encode(waiting.Dequeue()) : rest;
            int taken = Math.Min(rest.Length, SegmentBytes - length);
            rest.Span[..taken].CopyTo(scratch.AsSpan(length));
            rest = taken < rest.Length ? rest[taken..] : default;
            length += taken;
        }
        return ByteString.CopyFrom(scratch, 0, length);
    }

    private static byte[] Encode(LinkMessage message)
    {
        byte[] bytes = new byte[sizeof(int) + message.CalculateSize()];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, bytes.Length - sizeof(int));
        message.WriteTo(bytes.AsSpan(sizeof(int)));
        return bytes;
    }
}
