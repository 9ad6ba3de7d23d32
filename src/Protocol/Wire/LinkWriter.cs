using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>
/// The sending half of a link. Messages form one stream, each after its length; the stream is cut into numbered,
/// checksummed segments, a window of which are under way and are sent again until the <see cref="LinkReader"/> has them.
/// </summary>
internal sealed class LinkWriter
{
    public const int SegmentBytes = 60_000;
    public const int Window = 32;

    // A segment that a later one has overtaken is most likely lost. Plain silence may be a slow network, or a busy reader.
    private static readonly TimeSpan OvertakenPatience = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SilencePatience = TimeSpan.FromMilliseconds(300);

    private readonly Queue<IEnumerator<LinkMessage>> waiting = new();
    private readonly List<Flight> flights = [];
    private readonly byte[] scratch = new byte[SegmentBytes];
    private ReadOnlyMemory<byte> rest;
    private long acknowledged;
    private TimeSpan lastProgress;

    /// <summary>How many calls of <see cref="Add"/> wait for room in the window.</summary>
    public int Backlog => waiting.Count;

    public bool Drained => waiting.Count == 0 && rest.IsEmpty && flights.Count == 0;

    /// <summary>The messages are asked for only as the window has room.</summary>
    public void Add(IEnumerable<LinkMessage> messages) => waiting.Enqueue(messages.GetEnumerator());

    /// <summary>The next new segment, or null if there is nothing to send or no room.</summary>
    public Segment? Next(TimeSpan now)
    {
        int length = 0;
        while (flights.Count < Window && length < SegmentBytes && (!rest.IsEmpty || Refill()))
        {
            int taken = Math.Min(rest.Length, SegmentBytes - length);
            rest.Span[..taken].CopyTo(scratch.AsSpan(length));
            rest = taken < rest.Length ? rest[taken..] : default;
            length += taken;
        }
        if (length == 0)
            return null;
        if (flights.Count == 0)
            lastProgress = now;
        flights.Add(new Flight(ByteString.CopyFrom(scratch, 0, length)) { SentAt = now });
        return SegmentAt(flights.Count - 1);
    }

    public void Acknowledge(Segment reply, TimeSpan now)
    {
        BadMessageException.Unless(
            reply.Received >= 0 && reply.Received <= acknowledged + flights.Count, "an acknowledgement is for nothing sent");
        if (reply.Received < acknowledged)
            return;
        if (reply.Received > acknowledged)
            lastProgress = now;
        flights.RemoveRange(0, (int)(reply.Received - acknowledged));
        acknowledged = reply.Received;
        for (int index = 0; index < flights.Count; index++)
            flights[index].Arrived |= (reply.Ahead >> index & 1) != 0;
    }

    /// <summary>
    /// The segments to send again. After silence only the first and last go: the answer shows what else is missing.
    /// </summary>
    public List<Segment> Overdue(TimeSpan now)
    {
        var again = new List<Segment>();
        int latestArrival = flights.FindLastIndex(flight => flight.Arrived);
        bool silent = now - lastProgress >= SilencePatience;
        for (int index = 0; index < flights.Count; index++)
        {
            var flight = flights[index];
            bool due = index < latestArrival
                ? now - flight.SentAt >= OvertakenPatience
                : silent && (index == 0 || index == flights.Count - 1) && now - flight.SentAt >= SilencePatience;
            if (flight.Arrived || !due)
                continue;
            flight.SentAt = now;
            again.Add(SegmentAt(index));
        }
        return again;
    }

    private Segment SegmentAt(int index) =>
        new() { Sequence = acknowledged + index, Data = flights[index].Data, Checksum = flights[index].Checksum };

    private bool Refill()
    {
        while (waiting.TryPeek(out var messages) && !messages.MoveNext())
            waiting.Dequeue().Dispose();
        if (!waiting.TryPeek(out var next))
            return false;
        byte[] bytes = new byte[sizeof(int) + next.Current.CalculateSize()];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, bytes.Length - sizeof(int));
        next.Current.WriteTo(bytes.AsSpan(sizeof(int)));
        rest = bytes;
        return true;
    }

    private sealed class Flight(ByteString data)
    {
        public ByteString Data => data;

        public uint Checksum { get; } = Crc32.HashToUInt32(data.Span);

        public TimeSpan SentAt { get; set; }

        public bool Arrived { get; set; }
    }
}
