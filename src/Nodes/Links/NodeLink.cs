using ActorSat.Nodes.Network;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Links;

/// <summary>What a job's links have in common.</summary>
internal sealed record Tender(JobOffer Offer, Cargo Cargo, Uplink Uplink, TimeSpan SilenceLimit, Action<string> Warn);

/// <summary>Recruiter to link: how many cores the nodes before this one have.</summary>
internal sealed record Seat(int Offset);

/// <summary>Link to recruiter: the node will not have this job, so do not ask again soon.</summary>
internal sealed record Declined(Endpoint Node);

/// <summary>
/// The job's end of a link. To the job supervisor it is a node supervisor like its own, and to the proof writer it is
/// that node's workers. Nothing from the node gets past it unchecked.
/// </summary>
internal sealed class NodeLink(ulong link, Endpoint node, Post post, IActorRef desk, Tender tender)
    : LinkActor(link, node, post, tender.SilenceLimit)
{
    private readonly ulong link = link;
    private readonly ProofCodec proofs = new(tender.Offer.Variables);
    private readonly Dictionary<int, int> firstLives = [];

    // The writer acknowledges chunks in the order in which it gets them.
    private readonly Queue<Ticket> unwritten = new();
    private Roster? roster;
    private bool cargoSent;
    private bool parted;

    protected override bool Calls => true;

    private IActorRef Job => tender.Uplink.Job;

    private Cargo Cargo => tender.Cargo;

    private string Name => Peer.ToString();

    protected override void PreStart()
    {
        base.PreStart();
        desk.Tell(new Route(link));
        Write(new Note { Offer = tender.Offer });
    }

    protected override void PostStop()
    {
        base.PostStop();
        Job.Tell(new NodeGone(Name, parted ? Departure.Dismissed : Departure.Lost, Ending ?? "its link failed"));
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Seat seat:
                Write(new Note { Seat = seat.Offset });
                break;
            case Hire hire:
                Hire(hire.Tickets);
                break;
            case Dismiss dismiss:
                Write(new Note { Dismiss = dismiss.Id });
                break;
            case ForWorkers { Message: Roster latest }:
                roster = latest;
                break;
            case ForWorkers order:
                // Solvers write to each other as soon as they have their places.
                if (order.Message is SolverPlaces)
                    SendRoster();
                Write(new Note { Order = OrderCodec.Encode(order) });
                break;
            case ProofAck ack:
                var author = StatisticsCodec.Encode(unwritten.Dequeue());
                Write(new Note { ProofAck = new() { Worker = author, Sequence = ack.Sequence } });
                break;
            case Finish:
                Write(new Note { Finish = true });
                break;
        }
    }

    // When many nodes join at once, only the latest roster is worth its bytes.
    protected override void OnTick()
    {
        if (Backlog == 0)
            SendRoster();
    }

    protected override void Read(Note note)
    {
        switch (note.BodyCase)
        {
            case Note.BodyOneofCase.Share when note.Share is >= 0 and <= StatisticsCodec.MostWorkers:
                Job.Tell(new NodeShare(Name, note.Share));
                break;
            case Note.BodyOneofCase.Joined:
                Job.Tell(new WorkersJoined([.. note.Joined.Tickets.Select(Own).Select(StandIn)]));
                break;
            case Note.BodyOneofCase.Left when Enum.IsDefined((Departure)note.Left.Departure):
                string cause = BadMessageException.Printable(note.Left.Cause);
                Job.Tell(new WorkerLeft(Own(note.Left.Worker), (Departure)note.Left.Departure, cause));
                break;
            case Note.BodyOneofCase.Progress:
                Job.Tell(new Progress(Statistics(note.Progress), Cargo.Clauses.Decode(note.Progress.Clauses)));
                break;
            case Note.BodyOneofCase.Result:
                Job.Tell(Cargo.Checked(Result(note.Result)));
                break;
            case Note.BodyOneofCase.PartDone:
                Job.Tell(Cargo.Checked(new PartDone(Statistics(note.PartDone), note.PartDone.Part)));
                break;
            case Note.BodyOneofCase.Farewell:
                Job.Tell(new Farewell(Statistics(note.Farewell)));
                break;
            case Note.BodyOneofCase.Proof when tender.Uplink.ProofWriter is { } writer:
                unwritten.Enqueue(Own(note.Proof.Worker));
                writer.Tell(proofs.Decode(note.Proof));
                break;
            case Note.BodyOneofCase.Refusal:
                tender.Warn($"node {Name} cannot take the job: {BadMessageException.Printable(note.Refusal)}");
                Context.Parent.Tell(new Declined(Peer));
                goto case Note.BodyOneofCase.Goodbye;
            case Note.BodyOneofCase.Goodbye:
                parted = true;
                End("it left");
                break;
            default:
                throw new BadMessageException("a note is not one for a job");
        }
    }

    private void SendRoster()
    {
        if (roster is null)
            return;
        var nodes = roster.Peers.GroupBy(peer => (peer.Actor as RemoteWorker)?.Node ?? Post.Self).Select(peers => new RosterNode
        {
            Address = peers.Key.ToString(),
            Workers = { peers.Select(peer => StatisticsCodec.Encode(peer.Life)) },
        });
        Write(new Note { Roster = new WireRoster { Nodes = { nodes } } });
        roster = null;
    }

    private void Hire(IReadOnlyList<Ticket> tickets)
    {
        // A node that never has room for the job never gets its problem.
        if (!cargoSent)
            Write(Cargo.Notes());
        cargoSent = true;
        foreach (var ticket in tickets)
            firstLives.TryAdd(ticket.Id, ticket.Incarnation);
        Write(new Note { Hire = new WireTickets { Tickets = { tickets.Select(StatisticsCodec.Encode) } } });
    }

    private Ticket Own(WireTicket? wire) =>
        StatisticsCodec.Decode(wire) is var ticket
            && firstLives.TryGetValue(ticket.Id, out int first) && ticket.Incarnation >= first
            ? ticket
            : throw new BadMessageException("a note is about a worker that the node was not given");

    private WorkerStatistics Statistics(WireReport report) => StatisticsCodec.Decode(report) with { Worker = Own(report.Worker) };

    private WorkerResult Result(WireReport report) => report.Satisfiable
        ? new WorkerResult(Statistics(report), Solver.Answer.Satisfiable, Cargo.DecodeModel(report.Model))
        : new WorkerResult(Statistics(report), Solver.Answer.Unsatisfiable, null);

    private Peer StandIn(Ticket worker) =>
        new(worker.Id, worker.Incarnation, new RemoteWorker(Context.System, Send, Peer, tender.Offer.Job, worker.Id));
}
