using System.Net;
using System.Net.Sockets;
using System.Runtime.Serialization;
using System.Text;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;
using Akka.Remote;
using Akka.Serialization;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class SafetyTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_packets_and_cluster_messages_are_ever_deserialised_and_no_manifest_names_a_type(bool member)
    {
        var settings = MockProcess.Settings();
        using var connections = new ConnectionManager(settings.Cluster!);
        using var system = member
            ? MembershipHost.Start(settings, connections, cores: 1, instance: 2, ActorRefs.Nobody).System
            : ClusterHost.Start(settings, connections);
        string type = typeof(Canary).AssemblyQualifiedName!;
        byte[] json = Encoding.UTF8.GetBytes($$"""{"$type":"{{type}}"}""");
        // Whatever a later Akka may add is found here, not only what is known today.
        var all = typeof(Serialization).GetField("_serializersById", System.Reflection.BindingFlags.NonPublic
            | System.Reflection.BindingFlags.Instance)!.GetValue(system.Serialization);
        var serializers = Assert.IsType<Dictionary<int, Serializer>>(all);

        Assert.All(serializers.Values, serializer => Assert.IsAssignableFrom<SerializerWithStringManifest>(serializer));
        // Gossip, envelopes, the replicator's messages, and the table with its key.
        int[] refused = [.. serializers.Keys.Except([6, Serializers.PacketId, .. member ? [5, 12, 7701, 7702] : (int[])[]])];
        Assert.All(refused, id => Assert.Throws<SerializationException>(() => system.Serialization.Deserialize(json, id, type)));
        Assert.Contains(1, refused);
        Assert.Equal(refused.Length, connections.Traffic.Rejected);
        Assert.False(Canary.Made);
        Assert.True(((IRemoteActorRefProvider)((ExtendedActorSystem)system).Provider).RemoteSettings.UntrustedMode);
    }

    // # stands for this release's wire version.
    [Theory]
    [InlineData("ActorSat\u0063\0", "it speaks version 99 of the wire format, and this process ")]
    [InlineData("ActorSat#\u0001", "it needs TLS: give --certificate")]
    [InlineData("HTTP/1.1 400 Bad Request", "it is not ActorSat")]
    [InlineData("ActorSat#\0\u0005\0\0\0\n\u00039.9", "it runs ActorSat 9.9, and this process ")]
    [InlineData("ActorSat#\0\0\0\0\u007f", "it sent a frame of more than 1048576 bytes")]
    public async Task A_mismatch_is_put_into_words(string answer, string complaint)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var cluster = MockProcess.Settings($"cluster.join={server.LocalEndpoint}").Cluster!;

        var calling = Task.Run(() => Assert.Throws<UserException>(() => StatusQuery.Ping(cluster)));
        using var socket = await server.AcceptSocketAsync();
        await socket.SendAsync(Encoding.ASCII.GetBytes(answer.Replace('#', (char)WireVersion.Number)));

        Assert.StartsWith($"cannot reach {server.LocalEndpoint}: {complaint}", (await calling).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_caller_that_trusts_anyone_still_needs_the_certificate()
    {
        var folder = Directory.CreateTempSubdirectory("actorsat-test-");
        string path = Path.Combine(folder.FullName, "cluster.pem");
        ClusterCertificate.Create(path);
        using var connections = new ConnectionManager(MockProcess.Settings($"cluster.certificate={path}").Cluster!);
        folder.Delete(recursive: true);
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, connections.Self.Port);
        await client.GetStream().WriteAsync((byte[])[.. "ActorSat"u8, WireVersion.Number, 1]);
        await client.GetStream().ReadExactlyAsync(new byte[10]);
        using var secure = new System.Net.Security.SslStream(client.GetStream(), false, (_, theirs, _, _) => theirs is not null);

        // With TLS 1.3 a client learns of its refusal only when it reads.
        var error = await Record.ExceptionAsync(async () =>
        {
            await secure.AuthenticateAsClientAsync("actorsat");
            await secure.ReadExactlyAsync(new byte[1]);
        }).WaitAsync(MockProcess.Patience);

        Assert.True(error is IOException or System.Security.Authentication.AuthenticationException, $"{error}");
    }

    [Fact]
    public async Task A_certificate_is_replaced_in_three_steps_while_processes_that_are_one_step_apart_talk()
    {
        var folder = Directory.CreateTempSubdirectory("actorsat-test-");
        string PathOf(string name) => Path.Combine(folder.FullName, name);
        void Hold(string name, string certificates)
        {
            File.WriteAllText(
                PathOf(name), string.Concat(certificates.Split(' ').Select(each => File.ReadAllText(PathOf(each)))));
            File.SetLastWriteTimeUtc(PathOf(name), DateTime.UnixEpoch.AddDays(certificates.Length + certificates[0]));
        }
        ConnectionManager Start(string name)
        {
            Hold(name, "old");
            return new(MockProcess.Settings($"cluster.certificate={PathOf(name)}").Cluster!);
        }
        ClusterCertificate.Create(PathOf("old"));
        ClusterCertificate.Create(PathOf("new"));
        using ConnectionManager ahead = Start("ahead"), behind = Start("behind"), left = Start("left");

        foreach (string step in (string[])["old new", "new old", "new"])
        {
            Hold("ahead", step);
            Assert.Equal((behind.Self, null), await ahead.ProbeAsync(behind.Self));
            Assert.Equal((ahead.Self, null), await behind.ProbeAsync(ahead.Self));
            Hold("behind", step);
        }

        Assert.NotNull((await left.ProbeAsync(ahead.Self)).Error);
        folder.Delete(recursive: true);
    }

    private sealed class Canary
    {
        public Canary() => Made = true;

        public static bool Made { get; private set; }
    }
}
