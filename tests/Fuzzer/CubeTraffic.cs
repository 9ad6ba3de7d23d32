using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;
using ActorSat.Solver.Splitting;

namespace ActorSat.Fuzzer;

/// <summary>Plays the job for a scenario's cubes. Orders and reports keep their order, but are late, and so cross.</summary>
internal sealed class CubeTraffic(int workers, Rng random, bool splits)
{
    private readonly CubeDealer dealer = new([[]]);
    private readonly (WorkerEngine Engine, CubeSearch Search, Queue<Action> Orders)[] ends =
        new (WorkerEngine, CubeSearch, Queue<Action>)[workers];

    public bool Refuted => dealer.Tree.Refuted;

    /// <summary>Also for a worker that has crashed.</summary>
    public void Start(int worker, WorkerEngine engine)
    {
        dealer.Reclaim(worker);
        ends[worker] = (engine, new CubeSearch(engine) { Resolves = worker % 2 == 1 }, []);
    }

    public Answer Run(int worker, long ticks)
    {
        var (engine, search, orders) = ends[worker];
        if (!splits)
            return search.Run(ticks);
        Deal();
        while (random.Below(3) > 0 && orders.TryDequeue(out var order))
            order();
        if (random.Below(20) == 0)
            engine.Steer((SearchMode)random.Below(3));
        return search.Run(ticks);
    }

    /// <summary>The proof must have all the worker's steps.</summary>
    public void Report(int worker, Action<int[]> derive)
    {
        var outcomes = ends[worker].Search.Outcomes;
        if (outcomes.Count == 0 || random.Coin())
            return;
        // A worker on another node leaves out what a later refutation covers.
        foreach (var (index, outcome) in outcomes.Index())
        {
            if (worker % 2 == 0 || !outcomes.Skip(index + 1).Any(later => later.Covers(outcome)))
                dealer.Note(worker, outcome);
        }
        outcomes.Clear();
        dealer.Tree.Resolvents.ForEach(derive);
        dealer.Tree.Resolvents.Clear();
    }

    private void Deal()
    {
        for (int worker = 0; worker < workers; worker++)
        {
            if (random.Below(300) == 0)
                dealer.Recall(worker);
            var order = dealer.Holds(worker) ? null : dealer.Deal(worker, workers, 1 + random.Below(2000), near: worker < 2);
            foreach (var (holder, prefix) in dealer.Drops)
                Send(holder, search => search.Drop(prefix));
            dealer.Drops.Clear();
            if (order is not null)
                Send(worker, search => search.Take(order));
        }
    }

    private void Send(int worker, Action<CubeSearch> order) => ends[worker].Orders.Enqueue(() => order(ends[worker].Search));
}
