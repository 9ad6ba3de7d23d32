using System.Threading.Channels;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Purpose = ActorSat.Protocol.Wire.Opening.Types.Purpose;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A process on loopback whose router and links the test plays, to say what no real node or job would.</summary>
internal sealed class MockProcess : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Channel<object> events = Channel.CreateUnbounded<object>();
    private readonly PacketSender packets;
    private readonly IActorRef router;

    public MockProcess()
    {
        var settings = Settings();
        ConnectionManager = new ConnectionManager(settings.Cluster!);
        System = ClusterHost.Start(settings, ConnectionManager);
        packets = new PacketSender(System, ConnectionManager);
        router = System.ActorOf(Props.Create(() => new Collector(events.Writer, packets)), PacketSender.RouterName);
    }

    public ConnectionManager ConnectionManager { get; }

    public ActorSystem System { get; }

    public Endpoint Peer { get; set; } = null!;

    /// <summary>The one that is written to: the first that was opened, from either end.</summary>
    public IActorRef? Link { get; private set; }

    /// <summary>All that have been read or skipped, on any link.</summary>
    public List<LinkMessage> Messages { get; } = [];

    /// <summary>For a process that listens on loopback, and is never taken for dead by a slow test.</summary>
    public static Nodes.Configuration.Settings Settings(params string[] more) =>
        SettingsReader.With(["cluster.listen=127.0.0.1:0", "cluster.silence-limit=10m", .. more]);

    public void Send(Packet packet) => packets.To(Peer)(packet);

    public IActorRef Call(LinkEnd end)
    {
        var link = System.ActorOf(Nodes.Cluster.Delivery.Link.PropsOf(end, packets, router));
        Link ??= link;
        return link;
    }

    public IActorRef Call(Purpose purpose, ulong subject) => Call(LinkEnd.Calling(Peer, purpose, subject, 10 * Patience));

    public void ServeLog(ulong id, LinkMessage[] entries) =>
        System.ActorOf(Props.Create(() => new JobLog(id, entries, packets, null)));

    public void Write(params LinkMessage[] messages) => Array.ForEach(messages, Link!.Tell);

    /// <summary>Skips to the next packet that is for no link, or the next event of a link.</summary>
    public async Task<T> ExpectAsync<T>(Func<T, bool>? wanted = null)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (true)
        {
            object next = await events.Reader.ReadAsync(patience.Token);
            if (next is Received received)
            {
                Link ??= received.Link;
                Messages.Add(received.Message);
            }
            if (next is T found && wanted?.Invoke(found) != false)
                return found;
        }
    }

    public async Task<LinkMessage> ReadAsync(LinkMessage.BodyOneofCase kind) =>
        (await ExpectAsync<Received>(received => received.Message.BodyCase == kind)).Message;

    public async Task<ProcessStatus> StatusAsync()
    {
        Send(new Packet { StatusQuery = true });
        return (await ExpectAsync<Packet>(packet => packet.Status is not null)).Status;
    }

    public void Dispose()
    {
        System.Dispose();
        ConnectionManager.Dispose();
    }

    private sealed class Collector(ChannelWriter<object> events, PacketSender packets) : UntypedActor
    {
        private readonly Dictionary<ulong, IActorRef> routes = [];

        protected override void OnReceive(object message)
        {
            switch (message)
            {
                case Route route:
                    routes[route.Id] = Sender;
                    break;
                case Packet { Segment: { } segment } packet:
                    if (!routes.ContainsKey(segment.Link) && segment.Opening is { } opening)
                    {
                        var end = new LinkEnd(segment.Link, PacketSender.AddressIn(packet.From), opening);
                        var owner = opening.Purpose == Purpose.Log ? routes[opening.Subject] : Self;
                        routes[segment.Link] = Context.ActorOf(Nodes.Cluster.Delivery.Link.PropsOf(end, packets, owner));
                    }
                    routes.GetValueOrDefault(segment.Link)?.Tell(segment);
                    break;
                case Packet { HasHangup: true } packet when routes.Remove(packet.Hangup, out var link):
                    link.Tell(packet);
                    break;
                default:
                    events.TryWrite(message);
                    break;
            }
        }
    }
}
