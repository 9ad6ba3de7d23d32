using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Search;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Decides which workers of a SAT job take cubes, deals them, and turns the refuted ones into clauses. The user's cubes need
/// not cover the formula, so once they are refuted the job goes on as one that has none.
/// </summary>
internal sealed class CubeDistributor : IWorkDistributor
{
    // The clauses of larger cubes go to all workers. A reduction keeps those of this glue for long.
    private const int SharedDepth = 6, Glue = 2;

    private readonly Configuration.Settings settings;
    private readonly SatCoordinator coordinator;
    private readonly IJobObserver observer;
    private readonly Dictionary<int, Peer> holders = [];
    private IReadOnlyList<Peer> roster = [];
    private Peer[] engines = [];
    private CubeDealer dealer;
    private bool usersCubes;
    private long? start;
    private long elapsed, nextReview;
    private double share = SplitShare.Most;

    /// <param name="cubes">The user's, in the workers' variable numbers; none if the job is to find its own.</param>
    public CubeDistributor(int[][] cubes, Configuration.Settings settings, SatCoordinator coordinator, IJobObserver observer)
    {
        (this.settings, this.coordinator, this.observer, usersCubes) = (settings, coordinator, observer, cubes.Length > 0);
        dealer = new CubeDealer(usersCubes ? cubes : [[]]);
    }

    /// <summary>All that has been refuted.</summary>
    public IEnumerable<Solver.Sharing.SharedClause> Clauses =>
        dealer.Tree.Clauses.Where(clause => clause.Length > 0).Select(clause => new Solver.Sharing.SharedClause(clause, Glue));

    private int Takers => usersCubes || settings.Split.Mode == SplitMode.On ? engines.Length
        : settings.Split.Mode == SplitMode.Off || engines.Length < settings.Split.LeastWorkers ? 0
        : Math.Max((int)(share * engines.Length), 1);

    public List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live)
    {
        if (live != roster)
            Follow(live);
        // The first workers have the best configurations, and stay longest on the whole formula. The next ones are the
        // likeliest to be on the job's own node.
        int takers = Takers, end = Math.Clamp(takers + 1, Math.Min(settings.Split.LeastWorkers, engines.Length), engines.Length);
        foreach (var worker in engines[..(end - takers)].Concat(engines[end..]).Where(worker => dealer.Holds(worker.Id)))
            dealer.Recall(worker.Id);

        List<(IReadOnlyList<Peer>, IWorkOrder)> orders = [];
        long patience = settings.Split.Mode == SplitMode.Off ? long.MaxValue : Math.Max(settings.Split.CubeTicks, elapsed / 64);
        foreach (var worker in engines[(end - takers)..end].Where(worker => !dealer.Holds(worker.Id)))
        {
            if (dealer.Deal(worker.Id, takers, patience, worker.Node == WorkerRegistry.LocalNode) is not { } order)
                continue;
            holders[worker.Id] = worker;
            orders.Add(([worker], new SearchCube(order)));
        }
        // A worker's drops are about the cubes that it had before.
        List<(IReadOnlyList<Peer>, IWorkOrder)> drops =
            [.. dealer.Drops.Select(drop => ((IReadOnlyList<Peer>)[holders[drop.Worker]], (IWorkOrder)new DropCubes(drop.Prefix)))];
        dealer.Drops.Clear();
        return [.. drops, .. orders];
    }

    public JobResult? Close(IPartReport part)
    {
        coordinator.Acknowledge(part.Worker);
        if (part is not CubeReport report || holders.GetValueOrDefault(report.Worker.Id)?.Incarnation != report.Worker)
            return null;
        List<int[]> large = [];
        foreach (var outcome in report.Outcomes)
        {
            if (dealer.Note(report.Worker.Id, outcome) is { Literals.Length: <= SharedDepth, Core: [_, ..] core })
                large.Add(CubeTree.Negated(core));
        }
        coordinator.Derive(dealer.Tree.Resolvents);
        dealer.Tree.Resolvents.Clear();
        elapsed = Math.Max(elapsed, report.Now - (start ??= report.Now));
        if (elapsed >= nextReview || dealer.Tree.AllClosed)
            Review();
        if (dealer.Tree.Refuted)
            return new JobResult(Answer.Unsatisfiable) { Winner = report.Worker.Id, SpanTicks = report.Now };
        coordinator.Share(dealer.Tree.AllClosed ? Clauses : large.Select(clause => new Solver.Sharing.SharedClause(clause, Glue)));
        if (dealer.Tree.AllClosed)
            (dealer, usersCubes) = (dealer.StartOver(), false);
        return null;
    }

    private void Review()
    {
        double left = dealer.TicksLeft;
        (share, nextReview) = (SplitShare.Of(left, engines.Length, elapsed), elapsed + settings.Split.CubeTicks / 2 + elapsed / 256);
        double? times = dealer.Estimate.Settled && elapsed > 0 ? left / Math.Max(Takers, 1) / elapsed : null;
        observer.Splitting(new SplitProgress(dealer.Tree.ClosedShare, dealer.Holders, times, usersCubes));
        if (Knob.Of("TRACE", 0) > 0 && elapsed >= nextTrace)
        {
            nextTrace = elapsed + elapsed / 3 + 1000000;
            Console.Error.WriteLine($"t={(start + elapsed) / 1e6:F1} closed={dealer.Tree.ClosedShare:F4} spent={dealer.Estimate.Spent / 1e6:F0} left={left / 1e6:F0} holders={dealer.Holders}");
        }
    }

    private long nextTrace;

    private void Follow(IReadOnlyList<Peer> live)
    {
        (roster, engines) = (live, [.. live.Where(worker => !settings.RunsPosl(worker.Id))]);
        foreach (var gone in holders.Values.ExceptBy(live.Select(worker => worker.Incarnation), held => held.Incarnation).ToList())
        {
            holders.Remove(gone.Id);
            dealer.Reclaim(gone.Id);
        }
    }
}
