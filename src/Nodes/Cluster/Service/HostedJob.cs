using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;
using Kind = ActorSat.Protocol.Wire.LinkMessage.BodyOneofCase;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>
/// A job on one node, and the parent of its node supervisor. To the workers it is the job. It ends with
/// the link from the job's supervisor, unless the job was submitted: then the workers search on, for the next to adopt.
/// </summary>
internal sealed class HostedJob(PacketSender packets, NodeOptions node) : LinkOwner, IWithTimers
{
    // The next supervisor has to simplify the formula first.
    private static readonly TimeSpan OrphanPatience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan WindDownPatience = TimeSpan.FromSeconds(1), StatusInterval = TimeSpan.FromMilliseconds(500);
    private static readonly Reminder GiveUp = new(), SayGoodbye = new(), PublishStatus = new(), AnnounceRoster = new();

    private readonly LocalWorkers workers = new();
    private readonly List<LinkMessage> pieces = [];

    // Orders that wait for the problem or a roster, which come by another way.
    private readonly Queue<LinkMessage> orders = new();
    private JobOffer? offer;
    private Endpoint? peer;
    private JobCodec? codec;
    private JobPayload? payload;
    private MessageDecoder? decoder;
    private RosterCopy roster = null!;
    private IActorRef? link, log, supervisor;
    private int? share, shareSent;
    private bool adopting, rosterDue, ending;
    private string fate = "is dropped: its link failed";

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartSingleTimer(GiveUp, GiveUp, OrphanPatience);
        Timers.StartPeriodicTimer(PublishStatus, PublishStatus, StatusInterval);
    }

    protected override void PostStop()
    {
        if (offer is not null)
            node.Say($"job {offer.Name} from {peer} {fate}");
    }

    // Of its children, only the proof writer fails for a cause that the user can mend.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        if (error is not UserException)
            return Directive.Escalate;
        (ending, fate) = (true, $"is refused: {error.Message}");
        Part(new LinkMessage { ProofFailure = error.Message });
        return Directive.Stop;
    });

    protected override void Read(Received received)
    {
        if (received.Message.Offer is { } offered && !received.Link.Equals(link))
        {
            Refusing(() => Consider(offered, received));
            return;
        }
        if (received.Link.Equals(link))
            Obey(received.Message);
        else
            received.Link.Tell(PoisonPill.Instance);
        Settle();
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case PeerMail mail:
                if (decoder?.TryDecode(mail, packets.Traffic) is { } opened)
                    workers.Tell([mail.To], opened);
                return;
            case LogEntry { Entry: var entry } when Sender.Equals(log) && !ending:
                Refusing(() => Learn(entry));
                break;
            case var _ when message == AnnounceRoster:
                rosterDue = false;
                roster.Announce(workers);
                Refusing(CarryOut);
                break;
            case CoreShare cores:
                share = cores.Cores;
                break;
            case Finish:
                WindDown();
                break;
            case LinkEnded ended when ended.Link.Equals(link ?? ended.Link):
                Detach(ended.Cause);
                return;
            case var _ when message == GiveUp:
                Context.Stop(Self);
                return;
            case var _ when message == SayGoodbye:
                Part(new LinkMessage { Goodbye = true });
                return;
            case var _ when message == PublishStatus:
                Publish();
                return;
            default:
                Relay(workers.Follow(message));
                break;
        }
        Settle();
    }

    private void Obey(LinkMessage message)
    {
        switch (message.BodyCase)
        {
            case var _ when ending:
                break;
            case Kind.CoreOffset when message.CoreOffset >= 0:
                Context.Parent.Tell(new Claim(offer!.Job, offer.Started, message.CoreOffset, offer.Priority));
                break;
            case Kind.LogSource:
                log!.Tell(new ReadFrom(message.LogSource == "" ? null : PacketSender.AddressIn(message.LogSource)));
                break;
            case Kind.ProofPartner:
                var partner = message.ProofPartner == "" ? default(Endpoint?) : PacketSender.AddressIn(message.ProofPartner);
                node.Proofs.Keeper.Tell(new Partner(offer!.Job, partner));
                break;
            case Kind.Adopt when adopting:
                adopting = false;
                Array.ForEach(workers.Keep(message.Adopt), id => supervisor!.Tell(new StopWorker(id)));
                Relay(workers.Rejoin());
                break;
            case Kind.StartWorkers or Kind.StopWorker or Kind.Order:
                orders.Enqueue(message);
                CarryOut();
                break;
            case Kind.Finish:
                WindDown();
                break;
            default:
                throw new BadMessageException("a message is out of place");
        }
    }

    private void CarryOut()
    {
        while (supervisor is not null && !rosterDue && !ending
            && orders.TryPeek(out var order) && (order.Order?.AfterRoster ?? 0) <= roster.Version)
        {
            orders.Dequeue();
            if (order.Order is { } forSome)
                workers.Tell(forSome.Workers, decoder!.Decode(forSome));
            else if (order.StartWorkers is { } wanted)
                supervisor.Tell(new StartWorkers(workers.Add(wanted, node.Cores)));
            else
                Stop(order.StopWorker);
        }
    }

    private void Stop(int worker)
    {
        workers.Remove(worker);
        supervisor!.Tell(new StopWorker(worker));
    }

    private void Learn(LinkMessage entry)
    {
        switch (entry.BodyCase)
        {
            case Kind.Piece when codec is not null:
                pieces.Add(entry);
                if (codec.Add(entry.Piece) is { } whole)
                    Start(whole);
                break;
            case Kind.Roster:
                roster.Apply(entry.Roster);
                if (!rosterDue)
                    Self.Tell(AnnounceRoster);
                rosterDue = true;
                break;
            case Kind.Order when decoder is not null:
                workers.Publish(decoder.Decode(entry.Order));
                break;
            default:
                throw new BadMessageException("an entry of the log is out of place");
        }
    }

    private void Consider(JobOffer offered, Received received)
    {
        BadMessageException.Unless(offered.FurtherBytes is >= 0 and < 1L << 50, "the problem's size is out of range");
        if (ending || (link is not null && offered.Term > 0 && !Outranks(offered, received.End.Peer)))
        {
            received.Link.Tell(PoisonPill.Instance);
            return;
        }
        // These workers are of no use to this supervisor, which will call again.
        if (offer is not null && (offered.Term == 0 || offered.Checksum != offer.Checksum))
        {
            fate = "is dropped: it starts afresh";
            Context.Stop(Self);
            return;
        }
        link?.Tell(PoisonPill.Instance);
        (link, peer, offer, shareSent) = (received.Link, received.End.Peer, offered.Clone(), null);
        offer.Name = BadMessageException.Printable(offer.Name);
        Timers.Cancel(GiveUp);
        orders.Clear();
        if (supervisor is null)
            Prepare();
        Attach(received.End);
    }

    private bool Outranks(JobOffer offered, Endpoint from) =>
        offered.Term != offer!.Term ? offered.Term > offer.Term : from == peer;

    private void Prepare()
    {
        pieces.Clear();
        codec = new JobCodec(offer!);
        long needed = JobCodec.BytesFor(offer!.Literals + offer.Clauses + offer.Variables) + offer.FurtherBytes;
        if (node.Memory.RoomFor(needed) == 0)
            throw new UserException($"it needs {needed >> 20} MB, more than is left of {node.Memory.Limit >> 20} MB");
        packets.Route(offer.Job, Self);
    }

    private void Attach(LinkEnd end)
    {
        if (log is not null)
            Context.Stop(log);
        var (id, known) = (offer!.Log ^ 1, pieces.ToArray());
        log = Context.ActorOf(PropsFactory.Of(() => new JobLog(id, known, packets, end)));
        roster = new RosterCopy(packets, Context.System, offer.Job);
        adopting = supervisor is not null;
        if (adopting)
        {
            link!.Tell(new LinkMessage { Kept = new() { Workers = { workers.All.Select(StatisticsCodec.Encode) } } });
            node.Say($"job {offer.Name} goes on under {peer}, with the {workers.All.Count} workers that it had here");
        }
        Publish();
    }

    private void Detach(string cause)
    {
        (link, fate) = (null, ending ? fate : $"is dropped: {cause}");
        if (ending || supervisor is null || offer!.Term == 0)
        {
            Context.Stop(Self);
            return;
        }
        node.Say($"job {offer.Name} has lost its supervisor {peer}: {cause}");
        Timers.StartSingleTimer(GiveUp, GiveUp, OrphanPatience);
    }

    private void Start(Job job)
    {
        (payload, decoder, codec) = (job.Payload, new MessageDecoder(job.Payload), null);
        int spacing = Math.Clamp(offer!.PullSpacing, 1, ClusterSettings.MostPullSpacing);
        var factory = job.Payload.Workers(ClusterSettings.ForWorkers(job.Settings, spacing));
        var part = ProofStore.NewName(offer.Job, offer.ProofFormula);
        var writer = PropsFactory.Of(() => new PartWriter(node.Proofs.Store, part, node.Proofs.Keeper));
        var proofWriter = part.Formula == 0 ? null : Context.ActorOf(writer.WithDispatcher("worker-dispatcher"));
        var uplink = new Uplink(Self, proofWriter) { ProofInParts = true };
        supervisor = Context.ActorOf(
            PropsFactory.Of(() => new NodeSupervisor(factory, uplink, job.Settings.Worker, node.Memory)));
        node.Say($"job {job.Name} from {peer} starts, with {job.Payload.Size}");
        CarryOut();
    }

    /// <summary>For work that is not a link's message: what cannot be used ends the job's link.</summary>
    private void Refusing(Action work)
    {
        try
        {
            work();
        }
        catch (UserException error)
        {
            (ending, fate) = (true, $"is refused: {BadMessageException.Printable(error.Message)}");
            Part(new LinkMessage { Refusal = error.Message });
        }
        catch (BadMessageException error) when (link is not null)
        {
            (ending, fate) = (true, $"is dropped: it sent a bad message: {error.Message}");
            Fail(link, error);
        }
    }

    /// <summary>Fits the workers to the share, and tells the job what has changed.</summary>
    private void Settle()
    {
        if (ending && workers.Empty)
            Part(new LinkMessage { Goodbye = true });
        if (ending || share is not int cores)
            return;
        if (payload is { WorkersCanWait: true })
        {
            workers.Fit(cores).ForEach(Relay);
            cores = Math.Max(cores, workers.All.Count);
        }
        if (cores != shareSent && !adopting)
            link?.Tell(new LinkMessage { Share = (shareSent = cores).Value });
    }

    private void Relay(object? message)
    {
        if (message is null || adopting || ReportCodec.Encode(message) is not { } encoded)
            return;
        // Workers that share clauses wait for each report's acknowledgement, so only others can pile them up.
        link?.Tell(message is Progress && payload is { SharedVariables: 0 } ? new Dispensable(encoded) : encoded);
        if (message is WorkersJoined or FinalStatistics)
            Publish();
    }

    /// <summary>Stops the workers, and gives them a moment to send their best clauses and statistics.</summary>
    private void WindDown()
    {
        if (ending)
            return;
        (ending, fate) = (true, "is over");
        Timers.StartSingleTimer(SayGoodbye, SayGoodbye, WindDownPatience);
        supervisor?.Tell(Finish.Instance);
        Context.Parent.Tell(Release.Instance);
    }

    /// <summary>The job ends the link when it reads this.</summary>
    private void Part(LinkMessage last)
    {
        if (link is null)
            Context.Stop(Self);
        else
            link.Tell(last);
    }

    private void Publish()
    {
        if (offer is { Job: var id, Name: var name })
            Context.Parent.Tell(new JobStatus { Id = id, Name = name, Address = $"{peer}", Workers = { workers.Status } });
    }
}
