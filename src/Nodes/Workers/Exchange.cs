using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Workers;

/// <summary>A worker's side of the pull protocol: what it has on offer, and what became of what it was sent.</summary>
internal sealed class Exchange(int self, SharingOptions options, Engine engine, Mailer mailer)
{
    private readonly OfferLog offers = new(options.BufferLiterals);
    private readonly Dictionary<int, long> pulls = [];
    private List<Delivery> deliveries = [];
    private int[] peers = [];
    private long nextReview;
    private long exported;
    private long received;
    private long sentLiterals;

    /// <summary>The conflict count at which the policy wants the next slice to end.</summary>
    public long ConflictLimit { get; } = long.MaxValue;

    public bool HasPeers => options.Enabled && peers.Length > 0;

    public void SetPeers(Roster roster) => peers = [.. roster.Peers.Select(peer => peer.Id).Where(id => id != self)];

    public void Offer(SharedClause clause)
    {
        exported++;
        if (HasPeers)
            offers.Add(clause);
    }

    public void Serve(PullClauses pull)
    {
        var clauses = offers.TakeFor(pull.From, options.ReplyLiterals);
        sentLiterals += clauses.Sum(clause => clause.Size);
        if (clauses.Length > 0)
            mailer.ToPeer(pull.From, new ClauseBatch(self, clauses, pull.Topic));
    }

    public void Accept(ClauseBatch batch)
    {
        received += batch.Clauses.Count;
        double worth = 0;
        foreach (var clause in batch.Clauses)
        {
            engine.Import(clause, clause.Glue + 1);
            worth += 2.0 / (clause.Glue + 1);
        }
        deliveries.Add(new Delivery(batch.From, worth));
    }

    /// <summary>What the bandit should hear, if it is time to pull again.</summary>
    public Review? DueReview()
    {
        if (!HasPeers || engine.Ticks < nextReview || engine.Busy)
            return null;
        nextReview = engine.Ticks + options.PullTicks;
        var review = new Review(peers, deliveries);
        deliveries = [];
        return review;
    }

    public void Pull(PullFrom advice)
    {
        foreach (int peer in advice.Peers)
        {
            pulls[peer] = pulls.GetValueOrDefault(peer) + 1;
            mailer.ToPeer(peer, new PullClauses(self));
        }
    }

    public WorkerStatistics AddTo(WorkerStatistics statistics) =>
        statistics with { Exported = exported, Received = received, SentLiterals = sentLiterals, Pulls = new Dictionary<int, long>(pulls) };
}
