using System.Runtime.Serialization;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Remote.Serialization;
using Akka.Serialization;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>
/// Leaves few readers for inbound bytes: ActorSat's packets, the gossip of members, and the envelope that addresses that.
/// The sender picks the serializer by number, so every other one is replaced by one that refuses unread.
/// All take their manifest as text: for any other kind, Akka would first load the type that the manifest names.
/// </summary>
internal static class Serializers
{
    public const int PacketId = 7700;

    private static readonly (string Alias, int Id)[] Refused =
    [
        ("null", 0), ("json", 1), ("proto", 2), ("daemon-create", 3), ("bytes", 4), ("akka-replicated-data", 11),
        ("akka-misc", 16), ("primitive", 17), ("akka-system-msg", 22), ("reliable-delivery", 36),
    ];

    public static SerializationSetup Setup(Traffic traffic, Func<ExtendedActorSystem, SerializerDetails[]>? more) =>
        SerializationSetup.Create(system =>
        [
            SerializerDetails.Create(
                "actorsat", Of(system, PacketId, packet => packet.ToByteArray(), bytes => Parse(bytes, traffic)),
                [typeof(Packet)]),
            SerializerDetails.Create("akka-containers", Unnested(system, new MessageContainerSerializer(system)), []),
            .. Refused.Select(each => SerializerDetails.Create(each.Alias, Refusing(system, each.Id, traffic), [])),
            .. more?.Invoke(system) ?? [],
        ]);

    /// <summary>For messages of one type.</summary>
    public static Serializer Of<T>(ExtendedActorSystem system, int id, Func<T, byte[]> write, Func<byte[], T> read)
        where T : notnull => new Functions(system, id, _ => "", message => write((T)message), (bytes, _) => read(bytes));

    /// <summary>For one of Akka's whose messages hold others. Enough of its own in each other would overflow the stack.</summary>
    public static Serializer Unnested(ExtendedActorSystem system, Serializer inner)
    {
        var named = inner as SerializerWithStringManifest;
        return new Functions(system, inner.Identifier, message => named?.Manifest(message) ?? "", inner.ToBinary,
            (bytes, manifest) => named?.FromBinary(bytes, manifest) ?? inner.FromBinary<object>(bytes));
    }

    private static Packet Parse(byte[] bytes, Traffic traffic)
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

    private static Functions Refusing(ExtendedActorSystem system, int id, Traffic traffic) => new(
        system, id, _ => "", message => throw new SerializationException($"{message.GetType()} has no wire format."), (_, _) =>
        {
            traffic.Reject();
            throw new SerializationException($"Serializer {id} is not accepted.");
        });

    private sealed class Functions(
        ExtendedActorSystem system, int id, Func<object, string> name, Func<object, byte[]> write,
        Func<byte[], string, object> read) : SerializerWithStringManifest(system)
    {
        // An envelope holds gossip, which holds the table of jobs.
        private const int DeepestNesting = 4;

        [ThreadStatic]
        private static int nesting;

        public override int Identifier => id;

        public override string Manifest(object o) => name(o);

        public override byte[] ToBinary(object obj) => write(obj);

        public override object FromBinary(byte[] bytes, string manifest)
        {
            try
            {
                return ++nesting <= DeepestNesting ? read(bytes, manifest) : throw new SerializationException("Nested too deep.");
            }
            finally
            {
                nesting--;
            }
        }
    }
}
