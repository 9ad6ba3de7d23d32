namespace ActorSat.Protocol.Wire;

/// <summary>The bytes that a message takes between two processes, for the simulated network.</summary>
internal static class WireSize
{
    // Akka's envelope and the frame, as measured on loopback.
    private const int EnvelopeBytes = 85;

    private const string Address = "127.0.0.1:40000";

    public static int Of(object message) => EnvelopeBytes + PacketOf(message).CalculateSize();

    private static Packet PacketOf(object message)
    {
        if (message is IPeerMessage mail)
            return new Packet { From = Address, Mail = MailCodec.Encode(mail, job: 1, to: 1) };
        var encoded = ReportCodec.Encode(message) ?? new LinkMessage { Order = OrderCodec.Encode(new ForWorkers([1], message)) };
        var data = Google.Protobuf.ByteString.CopyFrom(new byte[sizeof(int) + encoded.CalculateSize()]);
        var segment = new Segment { Link = 1, Sequence = 1000, Received = 1000, Checksum = 1, Data = data };
        return new Packet { From = Address, Segment = segment };
    }
}
