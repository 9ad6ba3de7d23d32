using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Decides how many workers of a SAT job take cubes, deals them, and turns the refuted ones into clauses. The user's cubes need
/// not cover the formula, so once they are refuted the job goes on as one that has none.
/// </summary>
/// <param name="cubes">The user's, in the workers' variable numbers; none if the job is to find its own.</param>
internal sealed class CubeDistributor(
    int[][] cubes, Configuration.Settings settings, SatCoordinator coordinator, IJobObserver observer) : IWorkDistributor
{
    // The clauses of cubes with so few literals go to all workers. A reduction keeps those of this glue for long.
    private const int SharedLength = 6, Glue = 2;

    // A node is near if an order and its first report take less time than so many cubes.
    private const int NearCubes = 5;

    // Other nodes get cubes only while the rest would take so many of their round trips. Later they only delay the end.
    private const int LeastRoundTrips = 8;

    private readonly Dictionary<int, Holder> holders = [];

    // Even between two cubes these simplify seldom, until they are recalled.
    private readonly HashSet<int> taking = [];
    private readonly Dictionary<string, long> roundTrips = [];
    private readonly CubeTakers takers = new(settings.Split.LeastWorkers);
    private IReadOnlyList<Peer> roster = [];
    private CubeDealer dealer = new(cubes.Length > 0 ? cubes : [[]]);
    private bool usersCubes = cubes.Length > 0;
    private double share = SplitShare.Most;

    // The job's time is that of the workers' reports, on either clock.
    private long? start;
    private long elapsed, nextEstimate;
    private double ticksLeft;

    /// <summary>All that has been refuted.</summary>
    public IEnumerable<SharedClause> Clauses => dealer.Tree.Cores.Where(core => core.Length > 0).Select(ClauseAgainst);

    // It grows, so that a long job neither drowns in reports nor splits deeper than it can finish.
    private long Patience =>
        settings.Split.Mode == SplitMode.Off ? CubeOrder.Never : Math.Max(settings.Split.CubeTicks, elapsed / 64);

    public List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live)
    {
        if (live != roster)
            Follow(live);
        var chosen = takers.Choose(TakersOf, elapsed);
        foreach (var worker in takers.Engines.Except(chosen).Where(worker => taking.Remove(worker.Id)))
            dealer.Recall(worker.Id);
        List<(IReadOnlyList<Peer>, IWorkOrder)> orders = [];
        AddDrops(orders);
        int near = chosen.Count(IsNear);
        foreach (var worker in chosen.Where(each => !dealer.Holds(each.Id)).OrderByDescending(IsNear))
        {
            // One worker of a new node takes a cube in any case, since its report tells the distance.
            if (!IsNear(worker) && near > 0 && roundTrips.TryGetValue(worker.Node, out long trip)
                && ticksLeft / near / LeastRoundTrips < trip)
            {
                continue;
            }
            if (dealer.Deal(worker.Id, chosen.Length, Patience, IsNear(worker)) is not { } order)
                break;
            AddDrops(orders);
            roundTrips.TryAdd(worker.Node, long.MaxValue);
            taking.Add(worker.Id);
            holders[worker.Id] = new Holder(worker, order.Lease, elapsed);
            orders.Add(([worker], new SearchCube(order)));
        }
        return orders;
    }

    public JobResult? Close(IPartReport part)
    {
        coordinator.Acknowledge(part.Worker);
        if (part is not CubeReport report || holders.GetValueOrDefault(part.Worker.Id) is not { } holder
            || holder.Worker.Incarnation != part.Worker)
        {
            return null;
        }
        NoteTime(report, holder);
        var closed = report.Outcomes.Select(outcome => dealer.Note(part.Worker.Id, outcome)).OfType<CubeNode>().ToList();
        var tree = dealer.Tree;
        coordinator.Derive(tree.Resolvents, report.Outcomes);
        tree.Resolvents.Clear();
        usersCubes &= !tree.Refuted;
        if (elapsed >= nextEstimate || tree.AllClosed)
            Estimate();
        if (tree.Refuted)
            return new JobResult(Answer.Unsatisfiable) { Winner = part.Worker.Id, SpanTicks = report.Now };
        coordinator.Share(tree.AllClosed
            ? Clauses
            : closed.Where(cube => cube.Literals.Length <= SharedLength).Select(cube => ClauseAgainst(cube.Core!)));
        if (tree.AllClosed)
            (dealer, usersCubes, share) = (dealer.StartOver(), false, SplitShare.Most);
        return null;
    }

    private static SharedClause ClauseAgainst(int[] core) => new(CubeTree.Negated(core), Glue);

    private int TakersOf(int workers) => usersCubes || settings.Split.Mode == SplitMode.On ? workers
        : settings.Split.Mode == SplitMode.Off || takers.Engines.Length < settings.Split.LeastWorkers ? 0
        : Math.Max((int)(share * workers), 1);

    private bool IsNear(Peer worker) => worker.Node == WorkerRegistry.LocalNode
        || roundTrips.GetValueOrDefault(worker.Node, long.MaxValue) / NearCubes < Patience;

    private void AddDrops(List<(IReadOnlyList<Peer>, IWorkOrder)> orders)
    {
        dealer.Drops.ForEach(drop => orders.Add(([holders[drop.Worker].Worker], new DropCubes(drop.Prefix))));
        dealer.Drops.Clear();
    }

    private void NoteTime(CubeReport report, Holder holder)
    {
        elapsed = Math.Max(elapsed, report.Now - (start ??= report.Now));
        string node = holder.Worker.Node;
        if (report.Outcomes.Any(outcome => outcome.Lease == holder.Lease))
            roundTrips[node] = Math.Min(roundTrips.GetValueOrDefault(node, long.MaxValue), elapsed - holder.Since);
    }

    private void Estimate()
    {
        double estimate = dealer.TicksLeft, left = dealer.Estimate.Corrected(estimate);
        int engines = takers.Engines.Length, seasoned = Math.Max(takers.Seasoned(elapsed), engines / 2);
        (ticksLeft, share) = (left, SplitShare.Of(estimate, left, Math.Max(seasoned, 1), elapsed));
        nextEstimate = elapsed + settings.Split.CubeTicks / 2 + elapsed / 256;
        double? times = dealer.Estimate.Settled && elapsed > 0 ? left / Math.Max(TakersOf(engines), 1) / elapsed : null;
        observer.Splitting(new SplitProgress(dealer.Tree.ClosedShare, dealer.Holders, times, usersCubes));
    }

    private void Follow(IReadOnlyList<Peer> live)
    {
        roster = live;
        takers.Follow([.. live.Where(worker => settings.RunsEngine(worker.Id))], elapsed);
        var present = live.Select(worker => worker.Incarnation).ToHashSet();
        foreach (int gone in holders.Keys.Where(id => !present.Contains(holders[id].Worker.Incarnation)))
        {
            holders.Remove(gone);
            taking.Remove(gone);
            dealer.Reclaim(gone);
        }
    }

    /// <summary>A worker that has had a cube, with its latest order and when that was given.</summary>
    private sealed record Holder(Peer Worker, int Lease, long Since);
}
