using System.IO.Hashing;
using System.Reflection;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Sequenced = Akka.Delivery.ConsumerController.SequencedMessage<Google.Protobuf.ByteString>;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>
/// Akka.Delivery's messages as segments. Akka's own serializer loads the type that a sequenced message names, so it gets only
/// the consumer's three messages, which are numbers.
/// </summary>
internal sealed class SegmentCodec(ExtendedActorSystem system)
{
    private const string Ack = "b", Request = "c", Resend = "d";

    // Both are internal to Akka.
    private static readonly PropertyInfo Producer =
        typeof(Sequenced).GetProperty("ProducerController", BindingFlags.Instance | BindingFlags.NonPublic)!;

    private readonly SerializerWithStringManifest demands = (SerializerWithStringManifest)Activator.CreateInstance(
        Type.GetType("Akka.Cluster.Serialization.ReliableDeliverySerializer, Akka.Cluster", throwOnError: true)!, system)!;

    public static Segment Encode(Sequenced message) =>
        Checked(new() { Sequence = message.SeqNr, Data = message.Message.Message });

    public static bool ReportsGap(Segment demand) => demand.Manifest == Resend;

    public Segment EncodeDemand(object demand, long received) => Checked(
        new() { Manifest = demands.Manifest(demand), Data = ByteString.CopyFrom(demands.ToBinary(demand)), Received = received });

    /// <summary>Null for a damaged segment, which counts as lost.</summary>
    /// <param name="segment">Of either kind.</param>
    /// <param name="producer">Gets the consumer's demands.</param>
    public object? Decode(Segment segment, IActorRef producer)
    {
        if (segment.Data.Length > LinkWriter.SegmentBytes || Crc32.HashToUInt32(segment.Data.Span) != segment.Checksum)
            return null;
        if (segment.Sequence > 0)
        {
            var message = new Sequenced("link", segment.Sequence, segment.Data, First: segment.Sequence == 1, Ack: false);
            Producer.SetValue(message, producer);
            return message;
        }
        try
        {
            return segment is { Sequence: 0, Manifest: Ack or Request or Resend }
                ? demands.FromBinary(segment.Data.ToByteArray(), segment.Manifest)
                : null;
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or ArgumentException)
        {
            return null;
        }
    }

    private static Segment Checked(Segment segment)
    {
        segment.Checksum = Crc32.HashToUInt32(segment.Data.Span);
        return segment;
    }
}
