using System.Threading.Channels;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A process on loopback whose router the test plays, to say what no real node or job would.</summary>
internal sealed class MockProcess : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Channel<Packet> packets = Channel.CreateUnbounded<Packet>();
    private readonly LinkWriter writer = new();
    private readonly LinkReader reader = new();

    public MockProcess()
    {
        var settings = Settings();
        ConnectionManager = new ConnectionManager(settings.Cluster!);
        System = ClusterHost.Start(settings, ConnectionManager, member: false);
        System.ActorOf(Props.Create(() => new Collector(packets.Writer)), PacketSender.RouterName);
    }

    public ConnectionManager ConnectionManager { get; }

    public ActorSystem System { get; }

    public Endpoint Peer { get; set; } = null!;

    public ulong Link { get; set; }

    /// <summary>All that have been read or skipped.</summary>
    public List<LinkMessage> Messages { get; } = [];

    /// <summary>For a process that listens on loopback, and is never taken for dead by a slow test.</summary>
    public static Nodes.Configuration.Settings Settings(params string[] more) =>
        SettingsReader.With(["cluster.listen=127.0.0.1:0", "cluster.silence-limit=10m", .. more]);

    public void Send(Packet packet) => new PacketSender(System, ConnectionManager).To(Peer)(packet);

    public void Write(params LinkMessage[] messages)
    {
        writer.Add(messages);
        while (writer.Next(TimeSpan.Zero) is { } segment)
            Transmit(segment);
    }

    public async Task<Packet> ExpectAsync(Func<Packet, bool> wanted)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (true)
        {
            var packet = await packets.Reader.ReadAsync(patience.Token);
            if (wanted(packet))
                return packet;
        }
    }

    /// <summary>Skips to the link's next message of a kind.</summary>
    public async Task<LinkMessage> ReadAsync(LinkMessage.BodyOneofCase kind)
    {
        while (true)
        {
            while (reader.Read() is { } message)
            {
                Messages.Add(message);
                if (message.BodyCase == kind)
                    return message;
            }
            var segment = (await ExpectAsync(packet => packet.Segment is { Data.IsEmpty: false })).Segment;
            Link = segment.Link;
            reader.Accept(segment);
            Transmit(new Segment());
        }
    }

    public async Task<ProcessStatus> StatusAsync()
    {
        Send(new Packet { StatusQuery = true });
        return (await ExpectAsync(packet => packet.Status is not null)).Status;
    }

    public void Dispose()
    {
        System.Dispose();
        ConnectionManager.Dispose();
    }

    private void Transmit(Segment segment)
    {
        (segment.Link, segment.Opening) = (Link, true);
        reader.Stamp(segment);
        Send(new Packet { Segment = segment });
    }

    private sealed class Collector(ChannelWriter<Packet> packets) : UntypedActor
    {
        protected override void OnReceive(object message) => packets.TryWrite((Packet)message);
    }
}
