using System.Diagnostics;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Akka.Delivery;
using Akka.Util;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>
/// One end of a link between two processes: the <see cref="LinkMessage"/>s that it is told arrive at the other end's owner
/// once and in order, until the link ends. It runs a producer and a consumer of Akka.Delivery, and stands in for their
/// remote counterparts, so that only packets cross the network. The consumers' regular demands are its heartbeats.
/// </summary>
internal sealed class Link(LinkEnd end, PacketSender packets, IActorRef owner) : UntypedActor, IWithTimers
{
    private const int Window = 64, MostBacklog = 1000;
    private const string Dispatcher = "akka.delivery-dispatcher";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(500), LastRetry = TimeSpan.FromMilliseconds(1250);
    private static readonly Reminder Tick = new();

    private readonly Action<Packet> send = packets.To(end.Peer);
    private readonly SegmentCodec codec = new((ExtendedActorSystem)Context.System);
    private readonly LinkWriter writer = new();
    private readonly LinkReader reader = new();

    // Akka's consumer throws away what comes early, which on a network that reorders would be nearly everything.
    private readonly Dictionary<long, object> early = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private IActorRef producer = ActorRefs.Nobody, consumer = ActorRefs.Nobody;
    private Segment? unanswered;
    private long sent, received, peerReceived = -1;
    private bool demanded, heard, mayRepeat;
    private TimeSpan lastTick, silence;
    private string? ending;

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props PropsOf(LinkEnd end, PacketSender packets, IActorRef owner) =>
        PropsFactory.Of(() => new Link(end, packets, owner));

    protected override void PreStart()
    {
        packets.Route(end.Id, Self);
        Context.Watch(owner);
        var pacing = ConsumerController.Settings.Create(Context.System) with
        {
            FlowControlWindow = Window,
            ResendIntervalMin = new[] { FirstRetry, end.SilenceLimit / 6 }.Min(),
            ResendIntervalMax = new[] { LastRetry, end.SilenceLimit / 4 }.Min(),
        };
        consumer = Start(ConsumerController.Create<ByteString>(Context, Option<IActorRef>.None, pacing));
        producer = Start(ProducerController.Create<ByteString>(Context, "link", Option<Props>.None));
        consumer.Tell(new ConsumerController.Start<ByteString>(Self));
        producer.Tell(new ProducerController.Start<ByteString>(Self));
        producer.Tell(new ProducerController.RegisterConsumer<ByteString>(Self));
        Timers.StartPeriodicTimer(Tick, Tick, TickInterval);
    }

    protected override void PostStop()
    {
        send(new Packet { Hangup = end.Id ^ 1 });
        owner.Tell(new LinkEnded(Self, ending ?? "its link failed"));
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void OnReceive(object message)
    {
        try
        {
            if (ending is null)
                Dispatch(message);
        }
        catch (BadMessageException error)
        {
            // Later messages build on this one, so the link cannot go on without it.
            packets.Traffic.Reject();
            End($"it sent a bad message: {error.Message}");
        }
        // The first segment goes even if it is empty, since a consumer makes no demand before it.
        if (demanded && (writer.Backlog > 0 || sent == 0))
        {
            demanded = false;
            producer.Tell(writer.Next());
        }
    }

    private static IActorRef Start(Props controller) => Context.ActorOf(controller.WithDispatcher(Dispatcher));

    private void Dispatch(object message)
    {
        switch (message)
        {
            case LinkMessage outgoing:
                writer.Add(outgoing);
                break;
            case Dispensable spare when writer.Backlog < MostBacklog:
                writer.Add(spare.Message);
                break;
            case ProducerController.RequestNext<ByteString>:
                demanded = true;
                break;
            case ConsumerController.SequencedMessage<ByteString> next when next.SeqNr > sent || mayRepeat:
                sent = Math.Max(sent, next.SeqNr);
                Transmit(SegmentCodec.Encode(next));
                break;
            case Segment segment:
                Accept(segment);
                break;
            case ConsumerController.Delivery<ByteString> delivery:
                Deliver(delivery);
                break;
            case BadMessageException error:
                throw error;
            case Packet { HasHangup: true } or Terminated:
                End("it gave the job up");
                break;
            case ProcessEnded ended when ended.Address == end.Peer:
                End("its process has ended");
                break;
            case var _ when message == Tick:
                Watch();
                break;
            case var _ when consumer.Equals(Sender):
                Transmit(codec.EncodeDemand(message, received));
                break;
        }
    }

    private void Accept(Segment segment)
    {
        if (codec.Decode(segment, Self) is not { } message)
        {
            packets.Traffic.Reject();
            return;
        }
        (silence, heard) = (TimeSpan.Zero, true);
        if (segment.Sequence > received + 1 && segment.Sequence <= received + Window)
            early[segment.Sequence] = message;
        if (segment.Sequence == 0)
        {
            // On a timeout Akka's producer repeats its whole window, which would choke a slow link that is getting on.
            mayRepeat = segment.Received == peerReceived || SegmentCodec.ReportsGap(segment);
            (peerReceived, unanswered) = (segment.Received, null);
        }
        (segment.Sequence == 0 ? producer : consumer).Tell(message);
    }

    private void Deliver(ConsumerController.Delivery<ByteString> delivery)
    {
        reader.Append(delivery.Message.Span);
        while (reader.Read() is { } message)
            owner.Tell(new Received(Self, end, message));
        early.Remove(received = delivery.SeqNr);
        consumer.Tell(ConsumerController.Confirmed.Instance);
        if (early.TryGetValue(received + 1, out object? next))
            consumer.Tell(next);
    }

    private void Watch()
    {
        // Time in which this process did not run, because it was frozen or starved, is not held against the peer.
        var now = clock.Elapsed;
        (silence, lastTick) = (silence + new[] { now - lastTick, 2 * TickInterval }.Min(), now);
        if (silence > end.SilenceLimit)
            End($"it has been silent for {end.SilenceLimit.TotalSeconds} s");
        else if (unanswered is not null)
            Transmit(unanswered.Clone());
    }

    private void Transmit(Segment segment)
    {
        (segment.Link, segment.Opening) = (end.Id ^ 1, end.Calls && !heard ? end.Opening : null);
        unanswered = segment.Sequence == 1 && peerReceived < 0 ? segment : unanswered;
        send(new Packet { Segment = segment });
    }

    private void End(string cause)
    {
        ending = cause;
        Context.Stop(Self);
    }
}
