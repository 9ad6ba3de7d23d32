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
/// The one actor of a process that other processes write to. It passes packets on by the id of their link or job, answers
/// censuses and status queries, and keeps calling the addresses that the user gave until they answer.
/// </summary>
internal abstract class Router(ConnectionManager connections, ClusterSettings settings, Action<string> warn)
    : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);
    private static readonly object Tick = new();

    private readonly Dictionary<ulong, IActorRef> routes = [];
    private readonly Dictionary<IActorRef, JobStatus> jobs = [];
    private readonly Contact[] contacts = [.. settings.Join.Select(address => new Contact(address))];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public ITimerScheduler Timers { get; set; } = null!;

    protected PacketSender Packets { get; } = new(Context.System, connections);

    protected TimeSpan Now => clock.Elapsed;

    protected IEnumerable<JobStatus> Jobs => jobs.Values;

    /// <summary>Whether there is nobody to join: no contact was given, or each is this process itself.</summary>
    protected bool Founder => Array.TrueForAll(contacts, contact => contact.Known == Packets.Self);

    /// <summary>Whether any other process has ever been heard.</summary>
    protected bool Introduced { get; set; }

    protected override void PreStart()
    {
        var self = Self;
        connections.NobodyListens = address => self.Tell(new ProcessEnded(address));
        Timers.StartPeriodicTimer(Tick, Tick, TickInterval);
        Self.Tell(Tick);
        if (settings.Public is not null)
            _ = CheckPublicAddressAsync();
    }

    protected abstract Census Describe();

    protected abstract void Heard(Endpoint from, Census census);

    /// <summary>Whether a process is known to be alive, so that it need not be looked for.</summary>
    protected abstract bool InTouch(Endpoint address);

    protected abstract void OnTick();

    /// <summary>Takes what is not the business of every router.</summary>
    protected abstract void Handle(object message);

    /// <summary>A segment has come for a link that this process does not have.</summary>
    protected virtual void Unrouted(Endpoint from, Segment segment) => Packets.To(from)(new Packet { Hangup = segment.Link });

    protected void AddRoute(ulong id, IActorRef actor) => routes[id] = Context.Watch(actor);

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
                AddRoute(route.Id, Sender);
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
                Array.ForEach(contacts, LookFor);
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
            Unrouted(from, segment);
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

    private ProcessStatus Status()
    {
        var census = Describe();
        return new ProcessStatus
        {
            Cores = census.Cores,
            Member = census.Members.Count > 0,
            Jobs = { jobs.Values },
            BytesSent = Packets.Traffic.BytesSent,
            BytesReceived = Packets.Traffic.BytesReceived,
            Rejected = Packets.Traffic.Rejected,
            MemoryBytes = Environment.WorkingSet,
        };
    }

    private void LookFor(Contact contact)
    {
        if (contact.Known is not { } known || (known != connections.Self && !InTouch(known)))
            contact.Call(connections, Now)?.PipeTo(Self);
    }

    private void Note(Probed probed)
    {
        string? complaint = probed.Contact.Note(probed, Now);
        if (probed.Peer is not null)
            Greet(probed.Peer);
        if (complaint is null)
            return;
        // Once a process has been let in, a stranger at one of its contacts' addresses is the stranger's problem.
        if (!Introduced && Array.TrueForAll(contacts, contact => contact.Mismatched))
            Handle(new JoinRefused(complaint));
        else if (probed.Mismatch || !Introduced)
            warn(probed.Mismatch ? complaint : $"{complaint}; trying again");
    }

    private async Task CheckPublicAddressAsync()
    {
        if ((await connections.ProbeAsync(connections.Self).ConfigureAwait(false)).Error is { } error)
            warn($"this process does not reach itself at its --public address {connections.Self}: {Connection.Describe(error)}");
    }
}
