namespace ActorSat.Lab.Portfolios;

/// <summary>
/// Searches the true objective, and assumes nothing about speed-up. A branch takes one allotment or bars it.
/// <para>
/// The bound is Lagrangian. Put any price on each instance, no higher than its cost so far. A plan then costs at least
/// the sum of the prices, less what each of its allotments would save on them alone; and the most that allotments can
/// save so is a <see cref="CoreDivision"/>. Subgradient steps look for the prices that give the highest bound.
/// </para>
/// </summary>
internal sealed class BranchAndBound
{
    private const int StepsAtRoot = 300, StepsInBranch = 20, StepsBeforeHalving = 8;

    private readonly Func<bool> outOfTime;
    private readonly List<Allotment> taken = [];
    private List<Allotment> best;
    private double bestCost;
    private double? rootBound;
    private bool gaveUp;

    private BranchAndBound(List<Allotment> start, Func<bool> outOfTime) =>
        (best, bestCost, this.outOfTime) = (start, Objective.CostOf(start), outOfTime);

    private double Target => bestCost * (1 - Objective.Tolerance);

    /// <summary>The best plan found from some start, and a cost that no plan is below: its own if it is optimal.</summary>
    public static (List<Allotment> Plan, bool Optimal, double LowerBound) Search(
        CostTable table, int cores, List<Allotment> start, Func<bool> outOfTime)
    {
        var search = new BranchAndBound(start, outOfTime);
        double virtualBest = Objective.CostOf(table.Allotments);
        if (virtualBest < search.Target)
            search.Explore(table.Algorithms, cores, Objective.Ceiling(table), Objective.CostsOf(start));
        return (search.best, !search.gaveUp, search.gaveUp ? Math.Max(search.rootBound ?? 0, virtualBest) : search.bestCost);
    }

    /// <summary>Tries every way to add open allotments to those taken, under which instances have the given costs.</summary>
    private void Explore(IReadOnlyList<Allotment[]> open, int room, double[] costs, double[] prices)
    {
        // What saves nothing now cannot save anything once more has joined.
        open = Keep(open, (each, _, _) => each.Cores <= room && Objective.Saving(costs, each) > 0);
        while (open.Count > 0 && !(gaveUp |= outOfTime()))
        {
            var relaxed = Tighten(open, room, costs, prices, rootBound is null ? StepsAtRoot : StepsInBranch);
            rootBound ??= relaxed.Bound;
            if (relaxed.Bound >= Target)
                return;
            prices = relaxed.Prices;
            var branch = relaxed.Division.Plan.MaxBy(each => Objective.Saving(costs, each)) ?? open[0][0];
            // The same prices bound every plan that has a certain allotment, which rules many out.
            open = Keep(open, (each, algorithm, index) =>
                each != branch && relaxed.BoundWith(algorithm, index, room - each.Cores) < Target);

            double[] lowered = Objective.Lowered(costs, branch);
            Consider([branch], costs);
            taken.Add(branch);
            Explore(
                [.. open.Where(allotments => allotments[0].Algorithm != branch.Algorithm)],
                room - branch.Cores, lowered, Objective.Lowered(prices, branch));
            taken.RemoveAt(taken.Count - 1);
        }
    }

    private static List<Allotment[]> Keep(IReadOnlyList<Allotment[]> open, Func<Allotment, int, int, bool> wanted) =>
    [
        .. open.Select((allotments, algorithm) => allotments.Where((each, index) => wanted(each, algorithm, index)).ToArray())
            .Where(allotments => allotments.Length > 0),
    ];

    private void Consider(List<Allotment> joining, double[] costs)
    {
        if (Objective.Sum(Objective.Lowered(costs, joining)) is var cost && cost < Target)
            (best, bestCost) = ([.. taken, .. joining], cost);
    }

    private Relaxation Tighten(IReadOnlyList<Allotment[]> open, int room, double[] costs, double[] prices, int steps)
    {
        Relaxation? highest = null;
        double pace = 1;
        for (int step = 1, stalled = 0; ; step++)
        {
            double[][] changes = [.. open.Select(group => Array.ConvertAll(group, each => -Objective.Saving(prices, each)))];
            var relaxed = new Relaxation(prices, changes, CoreDivision.Solve(open, changes, room, optional: true));
            Consider(relaxed.Division.Plan, costs);
            if (highest is null || relaxed.Bound > highest.Bound)
                (highest, stalled) = (relaxed, 0);
            else if (++stalled % StepsBeforeHalving == 0)
                pace /= 2;
            if (highest.Bound >= Target || step == steps || outOfTime())
                return highest;
            prices = Adjust(relaxed, costs, pace * (bestCost - relaxed.Bound));
        }
    }

    /// <summary>Raises the prices that nothing undercuts, and lowers those that several allotments do.</summary>
    private double[] Adjust(Relaxation relaxed, double[] costs, double hopedGain)
    {
        double[] prices = relaxed.Prices, moves = new double[prices.Length];
        Array.Fill(moves, 1);
        foreach (double[] offered in relaxed.Division.Plan.Select(allotment => allotment.Costs))
        {
            for (int instance = 0; instance < prices.Length; instance++)
                moves[instance] -= offered[instance] < prices[instance] ? 1 : 0;
        }
        // Run times span orders of magnitude, so a price moves in proportion to its size.
        double norm = 0, smallest = bestCost / prices.Length / 100;
        for (int instance = 0; instance < prices.Length; instance++)
        {
            double slope = moves[instance] > 0 && prices[instance] >= costs[instance] ? 0 : moves[instance];
            moves[instance] = slope * (prices[instance] + smallest);
            norm += slope * moves[instance];
        }
        double scale = norm > 0 ? hopedGain / norm : 0;
        for (int instance = 0; instance < prices.Length; instance++)
            moves[instance] = Math.Clamp(prices[instance] + scale * moves[instance], 0, costs[instance]);
        return moves;
    }

    /// <param name="Prices">For each instance.</param>
    /// <param name="Changes">For each open allotment, its saving on the prices, negated.</param>
    /// <param name="Division">The allotments that save most.</param>
    private sealed record Relaxation(double[] Prices, double[][] Changes, CoreDivision Division)
    {
        private readonly double sum = Objective.Sum(Prices);

        public double Bound => sum + Division.Totals[^1];

        public double BoundWith(int algorithm, int index, int roomLeft) =>
            sum + Changes[algorithm][index] + Division.Totals[roomLeft];
    }
}
