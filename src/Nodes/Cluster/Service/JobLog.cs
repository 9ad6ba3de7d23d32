using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>To a node's log: go on reading from this node, or with null from the job's supervisor.</summary>
internal sealed record ReadFrom(Endpoint? Node);

/// <summary>A node's log to its parent.</summary>
internal sealed record LogEntry(LinkMessage Entry);

/// <summary>
/// What all of a job's nodes need, in order: its problem, the changes of its roster and its facts. The supervisor's log is
/// told its entries. Each node reads them from another's, and serves its copy in turn, so that they spread along a tree.
/// </summary>
/// <param name="id">Under which this copy is served.</param>
/// <param name="first">The entries that it starts with. They are made when the first reader comes.</param>
/// <param name="packets">The process's.</param>
/// <param name="job">On a node: the link from the job's supervisor.</param>
internal sealed class JobLog(ulong id, IEnumerable<LinkMessage> first, PacketSender packets, LinkEnd? job = null)
    : LinkOwner, IWithTimers
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    private readonly List<LinkMessage> entries = [];

    // With the next entry that each needs.
    private readonly Dictionary<IActorRef, int> readers = [];
    private IActorRef? source;
    private bool begun;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => packets.Route(id, Self);

    protected override void Read(Received received)
    {
        Begin();
        if (!received.End.Calls)
        {
            BadMessageException.Unless(received.Message is { HasFollow: true, Follow: >= 0 }, "a reader may only follow a log");
            readers[received.Link] = received.Message.Follow;
        }
        else if (received.Link.Equals(source))
        {
            entries.Add(received.Message);
            Context.Parent.Tell(new LogEntry(received.Message));
        }
        Serve();
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case LinkMessage entry:
                entries.Add(entry);
                Serve();
                break;
            case ReadFrom { Node: var node } when job is not null:
                Begin();
                Timers.CancelAll();
                source?.Tell(PoisonPill.Instance);
                var end = LinkEnd.Calling(
                    node ?? job.Peer, Opening.Types.Purpose.Log, node is null ? id ^ 1 : id, job.SilenceLimit);
                source = Context.ActorOf(Link.PropsOf(end, packets, Self));
                source.Tell(new LinkMessage { Follow = entries.Count });
                break;
            case LinkEnded ended when ended.Link.Equals(source):
                Timers.StartSingleTimer(ended, new ReadFrom(null), RetryPause);
                break;
            case LinkEnded ended:
                readers.Remove(ended.Link);
                break;
        }
    }

    private void Begin()
    {
        if (!begun)
            entries.InsertRange(0, first);
        begun = true;
    }

    private void Serve()
    {
        foreach (var (reader, next) in readers.ToList())
        {
            for (int index = next; index < entries.Count; index++)
                reader.Tell(entries[index]);
            readers[reader] = Math.Max(next, entries.Count);
        }
    }
}
