using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace ActorSat.Nodes.Runtime;

/// <summary>Stands in for Akka's JSON serializer, which is dear to load, in a system whose messages never leave it.</summary>
internal sealed class LocalSerializer : Serializer
{
    // Akka looks for this signature.
    public LocalSerializer(ExtendedActorSystem system, Config settings) : base(system) => _ = settings;

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw new NotSupportedException("A local job serializes no message.");

    public override object FromBinary(byte[] bytes, Type type) => throw new NotSupportedException("A local job reads no bytes.");
}
