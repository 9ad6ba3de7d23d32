using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Network;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Links;

/// <summary>
/// A node's end of a link, and the parent of the node supervisor for that job. To the workers it is the job and its proof
/// writer. All that the node holds for the job goes when it stops.
/// </summary>
internal sealed class JobLink(ulong link, Endpoint job, Post post, NodeOptions node)
    : LinkActor(link, job, post, node.Cluster.SilenceLimit)
{
    // The formula, and one engine's copy with its watches.
    private const int BytesForEachNumber = 16;

    // Beyond this many waiting notes, reports that hold no fact are not worth the memory.
    private const int MostBacklog = 1000;
    private const int TicksToWindDown = 10, TicksBetweenStatus = 5;

    private readonly Crew crew = new(post, Context.System);
    private JobOffer? offer;
    private Configuration.Settings? settings;
    private Unpacker? unpacker;
    private Cargo? cargo;
    private IActorRef? supervisor;
    private int? ticksLeft;
    private bool saidGoodbye;
    private int ticks;

    protected override bool Calls => false;

    protected override void PostStop()
    {
        base.PostStop();
        string fate = ticksLeft is null ? $"is dropped: {Ending ?? "its link failed"}" : "is over";
        if (offer is not null)
            node.Say($"job {offer.Name} from {Peer} {fate}");
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void Read(Note note)
    {
        if (ticksLeft is not null && note.BodyCase != Note.BodyOneofCase.ProofAck)
            return;
        try
        {
            Obey(note);
        }
        catch (UserException error)
        {
            Refuse(error.Message);
        }
    }

    private void Obey(Note note)
    {
        switch (note.BodyCase)
        {
            case Note.BodyOneofCase.Offer when offer is null:
                Consider(note.Offer);
                break;
            case Note.BodyOneofCase.Seat when offer is not null && note.Seat >= 0:
                Context.Parent.Tell(new Claim(offer.Job, offer.Started, note.Seat));
                break;
            case Note.BodyOneofCase.Formula or Note.BodyOneofCase.Problem or Note.BodyOneofCase.Program when unpacker is not null:
                if (unpacker.Add(note) is { } whole)
                    Start(whole);
                break;
            case Note.BodyOneofCase.Hire when supervisor is not null:
                supervisor.Tell(new Hire(crew.Hire(note.Hire, node.Cores)));
                break;
            case Note.BodyOneofCase.Dismiss when supervisor is not null:
                crew.Dismiss(note.Dismiss);
                supervisor.Tell(new Dismiss(note.Dismiss));
                break;
            case Note.BodyOneofCase.Roster when offer is not null:
                crew.Announce(note.Roster, offer.Job);
                break;
            case Note.BodyOneofCase.Order when cargo is not null:
                crew.Tell(note.Order.Workers, cargo.Decode(note.Order));
                break;
            case Note.BodyOneofCase.ProofAck:
                crew.Acknowledge(StatisticsCodec.Decode(note.ProofAck.Worker), new ProofAck(note.ProofAck.Sequence));
                break;
            case Note.BodyOneofCase.Finish:
                WindDown();
                break;
            default:
                throw new BadMessageException("a note is out of place");
        }
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case PeerMail mail:
                if (cargo?.TryDecode(mail, Post.Traffic) is { } opened)
                    crew.Tell([mail.To], opened);
                break;
            case Allotment allotment when ticksLeft is null:
                Write(new Note { Share = allotment.Cores });
                break;
            case Finish:
                WindDown();
                break;
            default:
                crew.Follow(message, Sender);
                Relay(message);
                break;
        }
        if (ticksLeft is not null && crew.Empty)
            SayGoodbye(new Note { Goodbye = true });
    }

    protected override void OnTick()
    {
        if (--ticksLeft <= 0)
            SayGoodbye(new Note { Goodbye = true });
        if (saidGoodbye && Drained)
            End("the job is over");
        if (++ticks % TicksBetweenStatus == 0)
            Publish();
    }

    private void Consider(JobOffer offered)
    {
        BadMessageException.Unless(offered.FurtherBytes is >= 0 and < 1L << 50, "the problem's size is out of range");
        (unpacker, offer) = (new Unpacker(offered), offered);
        offer.Name = BadMessageException.Printable(offer.Name);
        int spacing = Math.Clamp(offer.PullSpacing, 1, ClusterSettings.MostPullSpacing);
        settings = ClusterSettings.ForWorkers(SettingsCodec.Decode(offer.Settings), spacing);
        long needed = (offer.Literals + offer.Clauses + offer.Variables + 1) * BytesForEachNumber + offer.FurtherBytes;
        if (node.Memory.RoomFor(needed) == 0)
            throw new UserException($"it needs {needed >> 20} MB, more than is left of {node.Memory.Limit >> 20} MB");
        Context.Parent.Tell(new Route(offer.Job));
        Publish();
    }

    private void Refuse(string cause)
    {
        node.Say($"job {offer!.Name} from {Peer} is refused: {BadMessageException.Printable(cause)}");
        (ticksLeft, offer) = (0, null);
        SayGoodbye(new Note { Refusal = cause });
    }

    private void Start(Cargo whole)
    {
        (cargo, unpacker) = (whole, null);
        var factory = cargo.Workers(settings!);
        var uplink = new Uplink(Self, offer!.Proof ? Self : null);
        supervisor = Context.ActorOf(Recipe.Of(() => new NodeSupervisor(factory, uplink, settings!.Worker, node.Memory)));
        node.Say($"job {offer.Name} from {Peer} starts, with {cargo.Size}");
    }

    private void Relay(object message)
    {
        if (message is Progress progress && Backlog > MostBacklog && !progress.Clauses.Any(clause => clause.IsFact))
            return;
        if (Reports.Encode(message) is { } note && !saidGoodbye)
            Write(note);
        if (message is WorkersJoined or Farewell)
            Publish();
    }

    /// <summary>Stops the workers, and gives them a moment to send their best clauses and statistics.</summary>
    private void WindDown()
    {
        ticksLeft ??= TicksToWindDown;
        supervisor?.Tell(Finish.Instance);
        Context.Parent.Tell(Release.Instance);
        if (crew.Empty)
            SayGoodbye(new Note { Goodbye = true });
    }

    private void SayGoodbye(Note last)
    {
        if (!saidGoodbye)
            Write(last);
        saidGoodbye = true;
    }

    private void Publish()
    {
        if (offer is null)
            return;
        Context.Parent.Tell(new JobStatus { Id = offer.Job, Name = offer.Name, Address = $"{Peer}", Workers = { crew.Status } });
    }
}
