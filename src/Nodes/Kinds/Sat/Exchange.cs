using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Stores;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>A worker's side of the pull protocol: what it has on offer, and what became of what it was sent.</summary>
internal sealed class Exchange(int self, Configuration.Settings settings, SharingEngine engine, Outbox outbox)
{
    // What handling a message costs at each end, so that traffic is not free on the simulated clock.
    private const int MessageTicks = 50;
    private const int ClauseTicks = 4;

    // About a second of search.
    private const long PullReportTicks = 50_000_000;

    private readonly SharingOptions options = settings.Sharing;
    private readonly PullLedger ledger = new();
    private IReadOnlyList<Peer> peers = [];
    private int[] live = [];
    private NodeMap? nodes;
    private readonly Dictionary<int, long> uses = [];
    private List<Delivery> deliveries = [];

    // Null until there is someone to share with, so that a lone worker pays nothing.
    private Store? store;
    private Intake? intake;
    private long nextRound;
    private long nextPullReport;
    private long rounds;
    private int sizeLimit;
    private long exported;
    private long received;
    private long sentLiterals;

    /// <summary>The work of sending and receiving. The engine counts that of importing.</summary>
    public long Ticks { get; private set; }

    /// <summary>The conflict count at which the policy wants the next slice to end.</summary>
    public long ConflictLimit => HasPeers && options.PullConflicts > 0 ? nextRound : long.MaxValue;

    public bool HasPeers => store is not null && live.Length > 1;

    public void SetPeers(Roster roster)
    {
        if (!options.Enabled || (store is null && roster.Peers.Count < 2))
            return;
        store ??= settings.Relay ? new NodeRelay(options) : Parts.Create<Store>(options.Store, options);
        intake ??= new Intake(options, engine.Imports, store);
        var ids = new List<int>();
        foreach (var peer in roster.Peers)
            ids.Add(peer.Id);
        // A worker that the job has given up for lost may still hear a roster.
        live = ids.Contains(self) ? [.. ids] : [self];
        foreach (var peer in peers)
        {
            if (ids.BinarySearch(peer.Id) is var place && (place < 0 || roster.Peers[place].Number != peer.Number))
                store.ForgetPeer(peer.Id);
        }
        peers = roster.Peers;
        int[][] byNode = settings.Relay && live.Length > 1
            ? [.. peers.GroupBy(peer => peer.Node, (_, node) => node.Select(peer => peer.Id).ToArray())]
            : [live];
        nodes = new NodeMap(self, byNode);
        (store as NodeRelay)?.Map = nodes;
        store.SetWorkers(self, live);
    }

    /// <summary>False for a fact that came from the job, which an engine exports like its own.</summary>
    public bool IsNews(SharedClause fact) => intake?.NoteOwn(fact) ?? true;

    public void Offer(SharedClause clause)
    {
        exported++;
        if (intake?.NoteOwn(clause) == true)
            store!.AddOwn(clause);
    }

    /// <summary>The workers of this node need not wait until a fact has been to a distant job and back.</summary>
    public void OfferFact(SharedClause fact) => (store as NodeRelay)?.AddOwn(fact);

    /// <summary>A pull from a worker that has left, or is not known yet, is dropped.</summary>
    public void Serve(PullClauses pull)
    {
        if (pull.From == self || Array.BinarySearch(live, pull.From) < 0)
            return;
        Ticks += MessageTicks;
        store!.Serve(new Pull(pull.From, pull.SizeLimit, pull.Budget, pull.LatestOnly));
        if (pull.Insist && store.Replies.Count == 0)
            store.Replies.Enqueue(new Reply(pull.From, []));
        SendReplies();
    }

    /// <summary>Clauses are true even if their sender has left since.</summary>
    public void Accept(ClauseBatch batch)
    {
        if (store is null)
            return;
        Ticks += MessageTicks + ClauseTicks * batch.Clauses.Count;
        Receive(batch.From, batch.Clauses);
        SendReplies();
    }

    /// <summary>What the bandit should hear, if it is time to pull again.</summary>
    public PullRound? DuePullRound(long now)
    {
        var (time, period) = options.PullConflicts > 0
            ? (engine.Counters.Conflicts, options.PullConflicts)
            : (now, options.PullTicks);
        if (!HasPeers || time < nextRound)
            return null;
        // Whole multiples keep the workers of a merge in step.
        nextRound = (time / period + 1) * period;
        store!.EndGeneration();
        SendReplies();
        var round = new PullRound(nodes!, deliveries, now);
        deliveries = [];
        return round;
    }

    public void Pull(Choices choices)
    {
        rounds++;
        foreach (var pull in choices.Pulls)
        {
            Ticks += MessageTicks;
            sizeLimit = pull.SizeLimit < int.MaxValue ? pull.SizeLimit : sizeLimit;
            ledger.Count(pull.Peer, choices.Neighbours);
            outbox.ToPeer(pull.Peer, new PullClauses(self, pull.SizeLimit, pull.Budget, pull.LatestOnly, pull.Insist));
        }
    }

    public WorkerStatistics AddTo(WorkerStatistics statistics)
    {
        bool pullsDue = rounds > 0 && engine.Ticks >= nextPullReport;
        if (pullsDue)
            nextPullReport = engine.Ticks + PullReportTicks;
        return statistics with
        {
            Exported = exported,
            Received = received,
            Accepted = intake?.Accepted ?? 0,
            Used = intake?.CountUsed() ?? 0,
            SentLiterals = sentLiterals,
            PullRounds = rounds,
            Pulls = ledger.CopyOfTotals(),
            Uses = new Dictionary<int, long>(uses),
            SizeLimit = sizeLimit,
            PullsDue = pullsDue,
            EntropySum = ledger.EntropySum,
            EntropyWindows = ledger.Windows,
        };
    }

    private void Receive(int from, IReadOnlyList<SharedClause> clauses)
    {
        if (!store!.Receive(from, clauses))
            return;
        received += clauses.Count;
        var delivery = intake!.Take(from, clauses);
        if (delivery.Uses > 0 && from != self)
            uses[from] = uses.GetValueOrDefault(from) + delivery.Uses;
        if (HasPeers)
            deliveries.Add(delivery);
    }

    private void SendReplies()
    {
        while (store!.Replies.TryDequeue(out var reply))
        {
            if (reply.To == self)
            {
                Receive(self, reply.Clauses);
                continue;
            }
            Ticks += MessageTicks + ClauseTicks * reply.Clauses.Count;
            foreach (var clause in reply.Clauses)
                sentLiterals += clause.Size;
            outbox.ToPeer(reply.To, new ClauseBatch(self, reply.Clauses));
        }
    }
}
