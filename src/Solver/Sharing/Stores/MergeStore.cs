using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Solver.Sharing.Stores;

/// <summary>
/// A periodic merge in the manner of Mallob, made of pulls whose replies wait. Each period every worker pulls from its
/// parent and its children. It answers its parent once its children have answered, with the best of their clauses and
/// its own; the root's choice then goes down to all, as the answer to the children's pulls. A second pull from the parent
/// ends the wait, so a lost message or a dead child costs one period.
/// </summary>
internal sealed class MergeStore(SharingOptions options) : Store
{
    // For a child that has stopped asking.
    private const int MostWaitingResults = 4;

    private readonly TreeTopology tree = new(options);
    private readonly AgedBloomFilter pooled = new(options.FilterClauses);
    private List<SharedClause> pool = [];
    private Child[] children = [];
    private int poolLiterals;
    private int self;
    private int? parent;
    private int budget;
    private bool asked;

    /// <summary>The literals that so many workers may send up: in proportion at first, and levelling off at a limit.</summary>
    public static int Budget(int workers, int each, int limit) =>
        (int)Math.Round(limit * (1 - PortableMath.Exp(-(double)workers * each / limit)));

    public override void SetWorkers(int self, int[] live)
    {
        (this.self, parent) = (self, tree.Parent(self, live));
        children = Array.ConvertAll(tree.Children(self, live), id => ChildWith(id) ?? new Child(id));
        budget = Budget(tree.SubtreeSize(self, live), options.ReplyLiterals, options.MergeLiterals);
    }

    public override void ForgetPeer(int peer) => children = Array.FindAll(children, child => child.Id != peer);

    public override void AddOwn(SharedClause clause)
    {
        if (!pooled.Add(clause.Hash))
            return;
        pool.Add(clause);
        poolLiterals += clause.Size;
        if (poolLiterals > options.BufferLiterals + 2 * budget)
            TrimPool(options.BufferLiterals / 2 + budget);
    }

    public override void EndGeneration()
    {
        if (parent is null)
            Ask();
    }

    public override void Serve(Pull pull)
    {
        if (pull.Peer == parent)
        {
            Ask();
        }
        else if (ChildWith(pull.Peer) is { } child)
        {
            child.Asking = true;
            SendDown(child);
        }
    }

    public override bool Receive(int from, IReadOnlyList<SharedClause> clauses)
    {
        if (ChildWith(from) is not { } sender)
        {
            foreach (var child in from == (parent ?? self) ? children : [])
            {
                child.Results.Enqueue(clauses);
                SendDown(child);
            }
            return true;
        }
        foreach (var clause in clauses)
            AddOwn(clause);
        sender.Answered = true;
        SendUpIfComplete();
        return false;
    }

    private Child? ChildWith(int id) => Array.Find(children, child => child.Id == id);

    private void Ask()
    {
        if (asked)
            SendUp();
        asked = true;
        SendUpIfComplete();
    }

    private void SendUpIfComplete()
    {
        if (asked && Array.TrueForAll(children, child => child.Answered))
            SendUp();
    }

    private void SendUp()
    {
        asked = false;
        Array.ForEach(children, child => child.Answered = false);
        Replies.Enqueue(new Reply(parent ?? self, TakeBest(pool, budget, options.Order)));
        // The best of what did not fit gets another chance.
        TrimPool(budget);
    }

    private void TrimPool(int literals)
    {
        pool = TakeBest(pool, literals, options.Order);
        poolLiterals = pool.Sum(clause => clause.Size);
    }

    private void SendDown(Child child)
    {
        while (child.Results.Count > MostWaitingResults)
            child.Results.Dequeue();
        if (!child.Asking || child.Results.Count == 0)
            return;
        child.Asking = false;
        while (child.Results.TryDequeue(out var result))
            Replies.Enqueue(new Reply(child.Id, result));
    }

    private sealed class Child(int id)
    {
        public int Id => id;

        public bool Answered { get; set; }

        public bool Asking { get; set; }

        public Queue<IReadOnlyList<SharedClause>> Results { get; } = new();
    }
}
