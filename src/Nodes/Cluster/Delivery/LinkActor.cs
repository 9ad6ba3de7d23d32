using System.Diagnostics;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>To the router: packets for this link or job go to the sender, for as long as it lives.</summary>
internal sealed record Route(ulong Id);

/// <summary>From the router: nothing listens at this address any more.</summary>
internal sealed record ProcessEnded(Endpoint Address);

/// <summary>
/// One end of the link between a job and a node, over which messages arrive once and in order. A link never resumes: when
/// it ends, so do the node's workers for the job, and a new link starts from the offer. It does not depend on membership.
/// </summary>
internal abstract class LinkActor(ulong link, Endpoint peer, PacketSender packets, TimeSpan silenceLimit)
    : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromMilliseconds(250);
    private static readonly object Tick = new();

    private readonly LinkWriter writer = new();
    private readonly LinkReader reader = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan lastTick;
    private TimeSpan lastSent;
    private TimeSpan silence;
    private bool heard;

    public ITimerScheduler Timers { get; set; } = null!;

    protected Endpoint Peer => peer;

    protected PacketSender Packets => packets;

    protected Action<Packet> Send { get; } = packets.To(peer);

    /// <summary>Why the link has ended, if it has.</summary>
    protected string? Ending { get; private set; }

    protected bool Drained => writer.Drained;

    protected int Backlog => writer.Backlog;

    /// <summary>Whether this is the end that opens the link.</summary>
    protected abstract bool Calls { get; }

    protected override void PreStart() => Timers.StartPeriodicTimer(Tick, Tick, TickInterval);

    protected override void PostStop() => Send(new Packet { Hangup = link });

    protected abstract void Read(LinkMessage message);

    /// <summary>Takes a message from this process.</summary>
    protected abstract void Handle(object message);

    protected virtual void OnTick()
    {
    }

    protected void Write(params IEnumerable<LinkMessage> messages) => writer.Add(messages);

    protected void End(string cause)
    {
        Ending ??= cause;
        Context.Stop(Self);
    }

    protected sealed override void OnReceive(object message)
    {
        try
        {
            Dispatch(message);
        }
        catch (BadMessageException error)
        {
            // Later messages build on this one, so the link cannot go on without it.
            packets.Traffic.Reject();
            End($"it sent a bad message: {error.Message}");
        }
        while (Ending is null && writer.Next(clock.Elapsed) is { } segment)
            Transmit(segment);
        if (reader.Unacknowledged >= LinkWriter.Window / 4)
            Transmit(new Segment());
    }

    private void Dispatch(object message)
    {
        if (message is Segment segment)
            Accept(segment);
        else if (message is Packet { HasHangup: true })
            End("it gave the job up");
        else if (message is ProcessEnded ended && ended.Address == peer)
            End("its process has ended");
        else if (message == Tick)
            Watch();
        else
            Handle(message);
    }

    private void Accept(Segment segment)
    {
        if (!reader.Accept(segment))
        {
            packets.Traffic.Reject();
            return;
        }
        (silence, heard) = (TimeSpan.Zero, true);
        writer.Acknowledge(segment, clock.Elapsed);
        while (Ending is null && reader.Read() is { } message)
            Read(message);
    }

    private void Watch()
    {
        // Time in which this process did not run, because it was frozen or starved, is not held against the peer.
        var now = clock.Elapsed;
        silence += TimeSpan.FromTicks(Math.Min((now - lastTick).Ticks, 3 * TickInterval.Ticks));
        lastTick = now;
        if (silence > silenceLimit)
            End($"it has been silent for {silenceLimit.TotalSeconds} s");
        writer.Overdue(now).ForEach(Transmit);
        if (reader.Unacknowledged > 0 || now - lastSent >= HeartbeatInterval)
            Transmit(new Segment());
        OnTick();
    }

    private void Transmit(Segment segment)
    {
        (segment.Link, segment.Opening, lastSent) = (link, Calls && !heard, clock.Elapsed);
        reader.Stamp(segment);
        Send(new Packet { Segment = segment });
    }
}
