using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;
using Verb = ActorSat.Protocol.Wire.ProofRequest.Types.Verb;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>
/// Keeps each part of a proof on one other process too. The two holders stay linked, and when the link ends, each that is
/// left copies the part to its partner for that job. It also serves parts to whoever assembles or fetches a proof.
/// </summary>
internal sealed class ProofKeeper(ProofStore store, PacketSender packets, TimeSpan silenceLimit, Action<string> warn)
    : LinkOwner, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500), RefusedPause = TimeSpan.FromSeconds(10);
    private static readonly Reminder Tick = new();

    private readonly PartRetention retention = new(packets.Self);
    private readonly Dictionary<IActorRef, Transfer> transfers = [];
    private readonly Dictionary<ProofPart, IActorRef> writers = [];
    private readonly Dictionary<Endpoint, DateTime> avoidedUntil = [];

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>It has a thread of its own, as it waits for the disk.</summary>
    public static Props PropsOf(ProofStore store, PacketSender packets, TimeSpan silenceLimit, Action<string> warn) =>
        PropsFactory.Of(() => new ProofKeeper(store, packets, silenceLimit, warn)).WithDispatcher("worker-dispatcher");

    protected override void PreStart() => Timers.StartPeriodicTimer(Tick, Tick, TickInterval);

    protected override void Read(Received received)
    {
        var (link, message) = (received.Link, received.Message);
        try
        {
            if (transfers.TryGetValue(link, out var transfer))
                Continue(transfer, received);
            else if (message.ProofRequest is { Part: not null } request)
                Answer(request, link);
            else
                link.Tell(PoisonPill.Instance);
        }
        catch (UserException error)
        {
            transfers.Remove(link);
            link.Tell(new LinkMessage { ProofFailure = error.Message });
        }
    }

    protected override void Handle(object message)
    {
        try
        {
            switch (message)
            {
                case Grown { Part: var part }:
                    if (writers.TryAdd(part, Sender))
                        Context.Watch(Sender);
                    Advance(part, pairs: !Timers.IsTimerActive(part));
                    break;
                case Partner partner:
                    retention.Note(partner, Context.Watch(Sender));
                    Tidy();
                    break;
                case SubmittedJobs jobs:
                    retention.Jobs = jobs;
                    break;
                case Terminated { ActorRef: var gone }:
                    retention.Forget(gone);
                    foreach (var (part, _) in writers.Where(writer => writer.Value.Equals(gone)))
                        writers.Remove(part);
                    break;
                case LinkEnded ended:
                    transfers.Remove(ended.Link);
                    break;
                case var _ when message == Tick:
                    Tidy();
                    break;
            }
        }
        catch (UserException error)
        {
            warn(error.Message);
        }
    }

    private void Answer(ProofRequest request, IActorRef link)
    {
        retention.Renew(request.Part.Job);
        var ofJob = store.Parts.Where(part => part.Name.Job == request.Part.Job);
        switch (request.Verb)
        {
            case Verb.Hold:
                transfers[link] = new Transfer(store.Open(request.Part), null, Pairs: true);
                link.Tell(new LinkMessage { Held = transfers[link].Part.Length });
                return;
            case Verb.Read:
                var wanted = store.Find(request.Part) ?? throw new UserException("it does not hold that part");
                transfers[link] = new Transfer(wanted, new PartSender(wanted, link), Pairs: false);
                return;
            case Verb.Drop:
                retention.Release(request.Part.Job);
                break;
        }
        var held = ofJob.Select(part => new HeldPart { Name = part.Name, Bytes = part.Length });
        link.Tell(new LinkMessage { HeldParts = new() { Parts = { held } } });
    }

    private void Continue(Transfer transfer, Received received)
    {
        if (received.Message is { HasHeld: true, Held: var held } && transfer.Sender is { } sender)
        {
            if (!transfer.Pairs)
                retention.Renew(transfer.Part.Name.Job);
            sender.Confirm(held);
            Advance(transfer.Part, pairs: false);
        }
        else if (received.Message.ProofPiece is { } piece && transfer.Sender is null)
        {
            transfer.Part.Write(piece.Offset, piece.Data.Span);
            received.Link.Tell(new LinkMessage { Held = transfer.Part.Length });
            Advance(transfer.Part, pairs: false);
        }
        else
        {
            BadMessageException.Unless(received.Message.HasProofFailure, "a message is not one about a proof");
            warn($"{received.End.Peer} holds no copy of a proof: {BadMessageException.Printable(received.Message.ProofFailure)}");
            avoidedUntil[received.End.Peer] = DateTime.UtcNow + RefusedPause;
            received.Link.Tell(PoisonPill.Instance);
        }
    }

    /// <summary>Sends on what is new of a part, and tells its writer how much is safe.</summary>
    /// <param name="part">Of the store.</param>
    /// <param name="pairs">Whether to copy it anew if no other process is known to hold it.</param>
    private void Advance(ProofPart part, bool pairs)
    {
        var writer = writers.GetValueOrDefault(part);
        bool paired = false;
        foreach (var transfer in transfers.Values.Where(transfer => transfer.Part == part))
        {
            transfer.Sender?.SendMore();
            paired |= transfer.Pairs && (writer is null || transfer.Sender is not null);
            if (transfer is { Pairs: true, Sender.Held: var held })
                writer?.Tell(new Safe(held));
        }
        if (paired || retention.PartnerFor(part.Name, hasWriter: writer is not null) is not { } partner)
            return;
        if (partner.Node is not { } node)
            writer?.Tell(new Safe(part.Length));
        else if (pairs && DateTime.UtcNow >= avoidedUntil.GetValueOrDefault(node))
            Pair(part, node);
    }

    private void Pair(ProofPart part, Endpoint node)
    {
        // A partner that is gone fails at once, and is not called again for each chunk.
        Timers.StartSingleTimer(part, Tick, TickInterval);
        var end = LinkEnd.Calling(node, Opening.Types.Purpose.Proof, part.Name.Job, silenceLimit);
        var link = Context.ActorOf(Link.PropsOf(end, packets, Self));
        link.Tell(new LinkMessage { ProofRequest = new() { Verb = Verb.Hold, Part = part.Name } });
        transfers[link] = new Transfer(part, new PartSender(part, link), Pairs: true);
    }

    private void Tidy()
    {
        foreach (var part in store.Parts)
        {
            if (retention.Keeps(part.Name))
            {
                Advance(part, pairs: !Timers.IsTimerActive(part));
                continue;
            }
            foreach (var (link, _) in transfers.Where(transfer => transfer.Value.Part == part))
            {
                transfers.Remove(link);
                link.Tell(PoisonPill.Instance);
            }
            writers.Remove(part);
            store.Remove(part);
        }
        retention.ForgetExpired();
    }

    /// <param name="Part">What goes over a link.</param>
    /// <param name="Sender">Null if it comes in.</param>
    /// <param name="Pairs">Whether the other end keeps it.</param>
    private sealed record Transfer(ProofPart Part, PartSender? Sender, bool Pairs);
}
