using System.Diagnostics;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Network;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Clustering;

/// <summary>No contact will ever let this process in.</summary>
internal sealed record Shunned(string Reason);

/// <summary>
/// The one actor of a process that other processes write to. It passes packets on by the id of their link or job, answers
/// censuses and status queries, and keeps calling the addresses that the user gave until they answer.
/// </summary>
internal abstract class Desk(Switchboard switchboard, ClusterSettings settings, Action<string> warn) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ContactPatience = TimeSpan.FromSeconds(2);
    private static readonly object Tick = new();

    private readonly Dictionary<ulong, IActorRef> routes = [];
    private readonly Dictionary<IActorRef, JobStatus> jobs = [];
    private readonly Contact[] contacts = [.. settings.Join.Select(address => new Contact(address))];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public ITimerScheduler Timers { get; set; } = null!;

    protected Post Post { get; } = new(Context.System, switchboard);

    protected TimeSpan Now => clock.Elapsed;

    protected IEnumerable<JobStatus> Jobs => jobs.Values;

    /// <summary>Whether there is nobody to join: no contact was given, or each is this process itself.</summary>
    protected bool Founder => Array.TrueForAll(contacts, contact => contact.Known == Post.Self);

    /// <summary>Whether any other process has ever been heard.</summary>
    protected bool Introduced { get; set; }

    protected override void PreStart()
    {
        var self = Self;
        switchboard.Vacant = address => self.Tell(new Vacated(address));
        Timers.StartPeriodicTimer(Tick, Tick, TickInterval);
        Self.Tell(Tick);
    }

    protected abstract Census Describe();

    protected abstract void Heard(Endpoint from, Census census);

    /// <summary>Whether a process is known to be alive, so that it need not be looked for.</summary>
    protected abstract bool InTouch(Endpoint address);

    protected abstract void OnTick();

    /// <summary>Takes what is not the business of every desk.</summary>
    protected abstract void Handle(object message);

    /// <summary>A segment has come for a link that this process does not have.</summary>
    protected virtual void Unrouted(Endpoint from, Segment segment) => Post.To(from)(new Packet { Hangup = segment.Link });

    protected void AddRoute(ulong id, IActorRef actor) => routes[id] = Context.Watch(actor);

    protected void Greet(Endpoint address, bool wantsReply = true)
    {
        if (address == Post.Self)
            return;
        var census = Describe();
        census.WantsReply = wantsReply;
        Post.To(address)(new Packet { Census = census });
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
            case Vacated:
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
                Answer(Post.AddressIn(packet.From), packet);
        }
        catch (BadMessageException)
        {
            Post.Traffic.Reject();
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
            Post.To(from)(new Packet { Status = Status() });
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
            BytesSent = Post.Traffic.BytesSent,
            BytesReceived = Post.Traffic.BytesReceived,
            Rejected = Post.Traffic.Rejected,
            MemoryBytes = Environment.WorkingSet,
        };
    }

    /// <summary>Akka needs the very address that a process goes by, which a call reveals whatever name was dialled.</summary>
    private void LookFor(Contact contact)
    {
        if (contact.Probing || Now < contact.NextProbe || (contact.Known is { } known && (known == Post.Self || InTouch(known))))
            return;
        contact.Probing = true;
        ProbeAsync(contact).PipeTo(Self);
    }

    private async Task<Probed> ProbeAsync(Contact contact)
    {
        try
        {
            var (connection, peer) = await switchboard.CallAsync(contact.Given, probe: true).ConfigureAwait(false);
            connection.Dispose();
            return new Probed(contact, peer, null);
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            return new Probed(contact, null, (error as MismatchException)?.Message);
        }
    }

    private void Note(Probed probed)
    {
        var contact = probed.Contact;
        bool news = probed.Mismatch is not null && probed.Mismatch != contact.Mismatch;
        bool answered = probed.Peer is not null || probed.Mismatch is not null;
        (contact.Probing, contact.Mismatch, contact.Known) = (false, probed.Mismatch, probed.Peer ?? contact.Known);
        contact.NextProbe = answered ? Now + ContactPatience : Now;
        if (probed.Peer is not null)
            Greet(probed.Peer);
        string complaint = $"cannot join {contact.Given}: it {probed.Mismatch}";
        // Once a process has been let in, a stranger at one of its contacts' addresses is the stranger's problem.
        if (!Introduced && Array.TrueForAll(contacts, each => each.Mismatch is not null))
            Handle(new Shunned(complaint));
        else if (news)
            warn(complaint);
    }

    private sealed record Probed(Contact Contact, Endpoint? Peer, string? Mismatch);

    private sealed class Contact(Endpoint given)
    {
        public Endpoint Given => given;

        public Endpoint? Known { get; set; }

        public string? Mismatch { get; set; }

        public bool Probing { get; set; }

        public TimeSpan NextProbe { get; set; }
    }
}
