using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Keeps the pool of a job of <see cref="SharingWorker"/>s: new facts go to all, and the whole to a newcomer.</summary>
internal abstract class PoolCoordinator(Configuration.Settings settings) : IJobCoordinator
{
    // Other nodes get facts in batches, at least so many slices apart, as a message costs far more than a fact in it.
    private const int BatchSlices = 16;

    private readonly List<SharedClause> unsent = [];
    private long nextBatch;

    public ClausePool Pool { get; } = new(settings.PoolLiterals);

    public long RelayedLiterals { get; private set; }

    protected Broadcaster Broadcaster { get; private set; } = null!;

    public abstract bool[]? Verify(WorkerResult claim);

    public virtual void Start(Broadcaster broadcaster, IActorRef? proofWriter)
    {
        Broadcaster = broadcaster;
        Publish([.. Pool.Contents().Where(clause => clause.IsFact)]);
    }

    /// <summary>A worker on another node has one report under way at a time, so that reports cannot fill a thin link.</summary>
    public void Acknowledge(Incarnation worker) => Broadcaster.Send(
        Broadcaster.Recipients.Where(peer => peer.Incarnation == worker && peer.Node != WorkerRegistry.LocalNode),
        ReportAck.Instance);

    public virtual void Welcome(IReadOnlyList<Peer> newcomers)
    {
        var pool = Pool.Contents();
        // Another node has kept the facts that were published.
        bool hasFacts = settings.Sharing.Enabled && !newcomers.Any(Broadcaster.IsHere);
        SharedClause[] clauses = [.. pool.Where(clause => !(hasFacts && clause.IsFact))];
        RelayedLiterals += newcomers.Count * pool.Sum(clause => (long)clause.Size);
        if (clauses.Length > 0)
            Broadcaster.Send(newcomers, new ClauseBroadcast(clauses));
    }

    public virtual void Save()
    {
    }

    public void Hear(Progress progress)
    {
        Acknowledge(progress.Statistics.Worker);
        Publish([.. progress.Clauses.Where(clause => Pool.Add(clause) && clause.IsFact)], progress.Statistics.Worker.Id);
    }

    protected void Publish(SharedClause[] clauses, int except = -1)
    {
        if (clauses.Length > 0 && settings.Sharing.Enabled)
        {
            RelayedLiterals += Broadcaster.Recipients.Count(worker => worker.Id != except) * clauses.Sum(each => (long)each.Size);
            Broadcaster.PublishHere(new ClauseBroadcast(clauses), except);
            unsent.AddRange(clauses);
        }
        if (unsent.Count == 0 || Broadcaster.Now < nextBatch)
            return;
        nextBatch = Broadcaster.Now + BatchSlices * settings.Worker.SliceTicks;
        Broadcaster.PublishElsewhere(new ClauseBroadcast([.. unsent]));
        unsent.Clear();
    }
}
