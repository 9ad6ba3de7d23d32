namespace ActorSat.Lab.Portfolios;

/// <summary>
/// HIF, of Goldman, Ngoko and Trystram. An algorithm's g-OPT set holds the instances that it solves within g times their
/// best time; its price is the sum of those best times over g. A greedy cover takes the dearest set again and again.
/// With instances sorted by g these sets are prefixes, so one pass prices them all; and HIF(r) is the start of
/// HIF(r + 1), so one cover serves for every r.
/// </summary>
internal sealed class HeaviestFirst
{
    private const int Nobody = -1;

    private readonly CostTable table;
    private readonly double[] weights;
    private readonly List<(double Distance, int Instance)>[] uncovered;
    private readonly int[] owners;
    private readonly List<int> selected = [];

    private HeaviestFirst(CostTable table)
    {
        this.table = table;
        Allotment[] sequential = [.. table.Algorithms.Select(allotments => allotments[0])];
        // Distances divide by the best time, so a time of 0 counts as the shortest that was measured.
        double shortest = sequential.SelectMany(each => each.Costs).Where(cost => cost > 0).DefaultIfEmpty(1).Min();
        weights = Array.ConvertAll(Objective.CostsOf(sequential), cost => Math.Max(cost, shortest));
        uncovered = Array.ConvertAll(sequential, each =>
        {
            double[] distances = [.. each.Costs.Select((cost, instance) => Math.Max(cost, shortest) / weights[instance])];
            int[] instances = [.. Enumerable.Range(0, distances.Length)];
            Array.Sort(distances, instances);
            return distances.Zip(instances).ToList();
        });
        owners = [.. Enumerable.Repeat(Nobody, table.Instances)];
    }

    /// <summary>Divides the cores for each distribution on the Pareto front, and keeps the plan that truly costs least.</summary>
    public static List<Allotment> Plan(CostTable table, int cores) => new HeaviestFirst(table).ParetoFront(cores)
        .Select(front => CoreDivision.ForWorkloads(front.Algorithms, front.Owners, cores))
        .Where(plan => plan.Count > 0).MinBy(Objective.CostOf)!;

    /// <summary>The distributions whose workload is less than that of all with fewer algorithms.</summary>
    private IEnumerable<(Allotment[][] Algorithms, int[] Owners)> ParetoFront(int mostAlgorithms)
    {
        double least = double.PositiveInfinity;
        while (selected.Count < mostAlgorithms && SelectAnother())
        {
            Allotment[][] algorithms = [.. selected.Select(algorithm => table.Algorithms[algorithm])];
            int[] fastest = Objective.Leaders(Array.ConvertAll(algorithms, allotments => allotments[0]));
            int[] completed = [.. owners.Select((owner, instance) => owner == Nobody ? fastest[instance] : owner)];
            double workload = completed.Select((owner, instance) => algorithms[owner][0].Costs[instance]).Sum();
            if (workload >= least)
                continue;
            least = workload;
            yield return (algorithms, completed);
        }
    }

    /// <summary>Takes sets until one belongs to a new algorithm. False if all instances are covered first.</summary>
    private bool SelectAnother()
    {
        int known = selected.Count;
        while (selected.Count == known && uncovered[0].Count > 0)
        {
            var (algorithm, size) = DearestSet();
            if (!selected.Contains(algorithm))
                selected.Add(algorithm);
            int owner = selected.IndexOf(algorithm);
            foreach (var (_, instance) in uncovered[algorithm].Take(size))
                owners[instance] = owner;
            foreach (var list in uncovered)
                list.RemoveAll(entry => owners[entry.Instance] != Nobody);
        }
        return selected.Count > known;
    }

    // Among equal distances the price rises with the prefix, so the dearest prefix is a whole g-OPT set.
    private (int Algorithm, int Size) DearestSet()
    {
        var (dearest, highest) = ((0, 0), -1.0);
        foreach (var (algorithm, list) in uncovered.Index())
        {
            double weight = 0;
            for (int index = 0; index < list.Count; index++)
            {
                weight += weights[list[index].Instance];
                if (weight / list[index].Distance > highest)
                    (dearest, highest) = ((algorithm, index + 1), weight / list[index].Distance);
            }
        }
        return dearest;
    }
}
