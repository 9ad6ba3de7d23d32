namespace ActorSat.Lab.Portfolios;

/// <summary>
/// The dynamic program of the paper's section 3.3.1: one allotment for each algorithm, within a number of cores, at the
/// least sum of costs that are given separately for each.
/// </summary>
/// <param name="Plan">Empty if the algorithms do not fit.</param>
/// <param name="Totals">The least sum for every number of cores from 0 up.</param>
internal sealed record CoreDivision(List<Allotment> Plan, double[] Totals)
{
    /// <param name="algorithms">Each one's allotments, by rising cores.</param>
    /// <param name="costs">For each of these allotments.</param>
    /// <param name="cores">The most that all may take.</param>
    /// <param name="optional">Whether an algorithm may be left out, at no cost.</param>
    public static CoreDivision Solve(
        IReadOnlyList<Allotment[]> algorithms, IReadOnlyList<double[]> costs, int cores, bool optional)
    {
        double[] totals = new double[cores + 1];
        var choices = new Allotment?[algorithms.Count, cores + 1];
        for (int algorithm = 0; algorithm < algorithms.Count; algorithm++)
        {
            var (allotments, own) = (algorithms[algorithm], costs[algorithm]);
            // Downwards, so that the totals for fewer cores are still those without this algorithm.
            for (int room = cores; room >= 0; room--)
            {
                double least = optional ? totals[room] : double.PositiveInfinity;
                for (int index = 0; index < allotments.Length && allotments[index].Cores <= room; index++)
                {
                    double total = totals[room - allotments[index].Cores] + own[index];
                    if (total < least)
                        (least, choices[algorithm, room]) = (total, allotments[index]);
                }
                totals[room] = least;
            }
        }
        List<Allotment> plan = [];
        for (int algorithm = algorithms.Count - 1, room = cores; algorithm >= 0 && double.IsFinite(totals[cores]); algorithm--)
        {
            if (choices[algorithm, room] is not { } chosen)
                continue;
            plan.Add(chosen);
            room -= chosen.Cores;
        }
        plan.Reverse();
        return new CoreDivision(plan, totals);
    }

    /// <summary>Divides the cores when each instance has an owner, given by its place among the algorithms.</summary>
    public static List<Allotment> ForWorkloads(IReadOnlyList<Allotment[]> algorithms, int[] owners, int cores)
    {
        var owned = Enumerable.Range(0, owners.Length).ToLookup(instance => owners[instance]);
        double[] Workloads(Allotment[] allotments, int[] instances) =>
            Array.ConvertAll(allotments, allotment => allotment.TotalOn(instances));
        return Solve(algorithms, [.. algorithms.Select((each, index) => Workloads(each, [.. owned[index]]))], cores, false).Plan;
    }
}
