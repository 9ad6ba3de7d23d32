using System.Diagnostics;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>No contact will ever let this process in.</summary>
internal sealed record JoinRefused(string Reason);

/// <summary>
/// The one actor of a process that other processes write to. It passes packets on by the id of their link or job, takes
/// new links, answers censuses and status queries, and keeps calling the contacts that the user gave.
/// </summary>
internal abstract class Router(ConnectionManager connections, ClusterSettings settings, Action<string> warn)
    : UntypedActor, IWithTimers
{
    private const int EndedLinksKept = 4096;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);
    private static readonly object Tick = new();

    private readonly Dictionary<ulong, IActorRef> routes = [];
    private readonly Dictionary<IActorRef, JobStatus> jobs = [];
    private readonly Contact[] contacts = [.. settings.Join.Select(address => new Contact(address))];
    private readonly NameResolver names = new(Context.System, settings.Discovery);

    // A late copy of a link's first segment must not open it again.
    private readonly Queue<ulong> opened = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public ITimerScheduler Timers { get; set; } = null!;

    protected PacketSender Packets { get; } = new(Context.System, connections);

    protected TimeSpan Now => clock.Elapsed;

    protected IEnumerable<JobStatus> Jobs => jobs.Values;

    /// <summary>Whether there is nobody to join: no contact was given, or each is this process itself.</summary>
    protected bool Founder => Array.TrueForAll(contacts, contact => contact.Known.Distinct().SequenceEqual([Packets.Self]));

    protected bool InTouchWithContact =>
        contacts.SelectMany(contact => contact.Known).Any(known => known != Packets.Self && InTouch(known));

    /// <summary>Whether any other process has ever been heard.</summary>
    protected bool Introduced { get; set; }

    /// <summary>The route to the actor that keeps a job's proof in the job's own process.</summary>
    public static ulong KeeperOf(ulong job) => job ^ 1;

    protected override void PreStart()
    {
        var self = Self;
        connections.NobodyListens = address => self.Tell(new ProcessEnded(address));
        Timers.StartPeriodicTimer(Tick, Tick, TickInterval);
        Self.Tell(Tick);
        if (settings.Public is not null)
            _ = CheckPublicAddressAsync();
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        warn($"a job failed in this process: {error.GetBaseException().Message}");
        return Directive.Stop;
    });

    protected abstract Census Describe();

    protected abstract void Heard(Endpoint from, Census census);

    /// <summary>Whether a process is known to be alive, so that it need not be looked for.</summary>
    protected abstract bool InTouch(Endpoint address);

    protected abstract void OnTick();

    /// <summary>Takes what is not the business of every router.</summary>
    protected abstract void Handle(object message);

    /// <summary>Who is to read a link that another process opens. Null turns it away.</summary>
    protected virtual IActorRef? OwnerFor(Opening opening) => opening.Purpose switch
    {
        Opening.Types.Purpose.Log => routes.GetValueOrDefault(opening.Subject),
        Opening.Types.Purpose.Proof => routes.GetValueOrDefault(KeeperOf(opening.Subject)),
        _ => null,
    };

    protected virtual ProcessStatus Status() => new()
    {
        Jobs = { jobs.Values },
        BytesSent = Packets.Traffic.BytesSent,
        BytesReceived = Packets.Traffic.BytesReceived,
        Rejected = Packets.Traffic.Rejected,
        MemoryBytes = Environment.WorkingSet,
    };

    protected void Greet(Endpoint address, bool wantsReply = true)
    {
        if (address == Packets.Self)
            return;
        var census = Describe();
        census.WantsReply = wantsReply;
        Packets.To(address)(new Packet { Census = census });
    }

    protected sealed override void OnReceive(object message)
    {
        switch (message)
        {
            case Packet packet:
                Receive(packet);
                return;
            case Route route:
                routes[route.Id] = Context.Watch(Sender);
                return;
            case JobStatus status when routes.ContainsValue(Sender):
                jobs[Sender] = status;
                return;
            case Probed probed:
                Note(probed);
                return;
            case ProcessEnded:
                foreach (var actor in routes.Values)
                    actor.Tell(message);
                break;
            case Terminated terminated:
                jobs.Remove(terminated.ActorRef);
                foreach (ulong id in routes.Where(route => route.Value.Equals(terminated.ActorRef)).Select(route => route.Key))
                    routes.Remove(id);
                break;
            case var _ when message == Tick:
                foreach (var contact in contacts)
                    contact.Call(connections, names, InTouch, Now)?.PipeTo(Self);
                OnTick();
                return;
        }
        Handle(message);
    }

    private void Receive(Packet packet)
    {
        try
        {
            if (packet.Mail is { } mail)
                routes.GetValueOrDefault(mail.Job)?.Tell(mail);
            else if (packet.Segment is { } segment && routes.TryGetValue(segment.Link, out var link))
                link.Tell(segment);
            else if (packet.HasHangup)
                routes.GetValueOrDefault(packet.Hangup)?.Tell(packet);
            else
                Answer(PacketSender.AddressIn(packet.From), packet);
        }
        catch (BadMessageException)
        {
            Packets.Traffic.Reject();
        }
    }

    private void Answer(Endpoint from, Packet packet)
    {
        if (packet.Segment is { } segment)
        {
            Open(from, segment);
        }
        else if (packet.Census is { Cores: >= 0 and <= StatisticsCodec.MostWorkers } census)
        {
            Introduced = true;
            Heard(from, census);
            if (census.WantsReply)
                Greet(from, wantsReply: false);
        }
        else if (packet.HasStatusQuery)
        {
            Packets.To(from)(new Packet { Status = Status() });
        }
        else
        {
            Handle(new StatusHeard(from, packet.Status ?? throw new BadMessageException("a packet is empty")));
        }
    }

    private void Open(Endpoint from, Segment segment)
    {
        if (segment.Opening is not { } opening || opened.Contains(segment.Link) || OwnerFor(opening) is not { } owner)
        {
            Packets.To(from)(new Packet { Hangup = segment.Link ^ 1 });
            return;
        }
        opened.Enqueue(segment.Link);
        if (opened.Count > EndedLinksKept)
            opened.Dequeue();
        var link = Context.ActorOf(Link.PropsOf(new LinkEnd(segment.Link, from, opening), Packets, owner));
        (routes[segment.Link] = Context.Watch(link)).Tell(segment);
    }

    private void Note(Probed probed)
    {
        string? complaint = probed.Contact.Note(probed, Now);
        foreach (var peer in probed.Calls.Select(call => call.Peer).OfType<Endpoint>())
            Greet(peer);
        bool mismatch = Array.Exists(probed.Calls, call => call.Mismatch);
        if (complaint is null)
            return;
        // Once a process has been let in, a stranger at one of its contacts' addresses is the stranger's problem.
        if (!Introduced && Array.TrueForAll(contacts, contact => contact.Mismatched))
            Handle(new JoinRefused(complaint));
        else if (mismatch || !Introduced)
            warn(mismatch ? complaint : $"{complaint}; trying again");
    }

    private async Task CheckPublicAddressAsync()
    {
        if ((await connections.ProbeAsync(connections.Self).ConfigureAwait(false)).Error is { } error)
            warn($"this process does not reach itself at its --public address {connections.Self}: {Connection.Describe(error)}");
    }
}
