using System.Runtime.Serialization;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Remote.Serialization;
using Akka.Serialization;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>
/// Leaves three readers for inbound bytes: ActorSat's packets, Akka.Cluster's messages, and the envelope that addresses
/// those. The sender picks the serializer by number, so every other one is replaced by one that refuses unread.
/// All take their manifest as text: for any other kind, Akka would first load the type that the manifest names.
/// </summary>
internal static class Serializers
{
    public const int PacketId = 7700;
    private const int EnvelopeId = 6;

    private static readonly (string Alias, int Id)[] Refused =
    [
        ("null", 0), ("json", 1), ("proto", 2), ("daemon-create", 3), ("bytes", 4), ("akka-misc", 16), ("primitive", 17),
        ("akka-system-msg", 22), ("reliable-delivery", 36),
    ];

    public static SerializationSetup Setup(Traffic traffic) => SerializationSetup.Create(system =>
    [
        SerializerDetails.Create("actorsat", new PacketSerializer(system, traffic), [typeof(Packet)]),
        SerializerDetails.Create("akka-containers", new EnvelopeSerializer(system), []),
        .. Refused.Select(each => SerializerDetails.Create(each.Alias, new RefusingSerializer(system, each.Id, traffic), [])),
    ]);

    private sealed class PacketSerializer(ExtendedActorSystem system, Traffic traffic) : SerializerWithStringManifest(system)
    {
        public override int Identifier => PacketId;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) => ((Packet)obj).ToByteArray();

        public override object FromBinary(byte[] bytes, string manifest)
        {
            try
            {
                return Packet.Parser.ParseFrom(bytes);
            }
            catch (InvalidProtocolBufferException error)
            {
                traffic.Reject();
                throw new SerializationException("A packet cannot be read.", error);
            }
        }
    }

    private sealed class EnvelopeSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
    {
        // An envelope may hold an envelope, and enough of them would overflow the stack.
        [ThreadStatic]
        private static bool opening;

        private readonly MessageContainerSerializer inner = new(system);

        public override int Identifier => EnvelopeId;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) => inner.ToBinary(obj);

        public override object FromBinary(byte[] bytes, string manifest)
        {
            if (opening)
                throw new SerializationException("An envelope holds another.");
            try
            {
                opening = true;
                return inner.FromBinary(bytes, typeof(ActorSelectionMessage));
            }
            finally
            {
                opening = false;
            }
        }
    }

    private sealed class RefusingSerializer(ExtendedActorSystem system, int id, Traffic traffic)
        : SerializerWithStringManifest(system)
    {
        public override int Identifier => id;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType()} has no wire format.");

        public override object FromBinary(byte[] bytes, string manifest)
        {
            traffic.Reject();
            throw new SerializationException($"Serializer {id} is not accepted.");
        }
    }
}
