using ActorSat.Solver;

namespace ActorSat.Lab.Portfolios;

/// <summary>An algorithm on some number of cores, and what each instance then costs. A plan has at most one for each.</summary>
internal sealed record Allotment(string Algorithm, int Cores, double[] Costs)
{
    public double Total { get; } = Objective.Sum(Costs);

    public static string Title(string algorithm, int cores) => cores == 1 ? algorithm : $"{algorithm}@{cores}";

    public double TotalOn(int[] instances)
    {
        double total = 0;
        foreach (int instance in instances)
            total += Costs[instance];
        return total;
    }

    public Allotment On(int[] instances)
    {
        double[] costs = new double[instances.Length];
        for (int place = 0; place < costs.Length; place++)
            costs[place] = Costs[instances[place]];
        return new Allotment(Algorithm, Cores, costs);
    }
}

/// <summary>All that was measured, on at least one algorithm and one instance.</summary>
/// <param name="Algorithms">Each algorithm's allotments, by rising cores.</param>
/// <param name="Penalty">What a failure costs; infinite if there is no cutoff.</param>
internal sealed record CostTable(IReadOnlyList<Allotment[]> Algorithms, double Penalty)
{
    public const int MostCores = 4096;
    public const int MostAlgorithms = 1000;
    public const int MostAllotments = 20_000;

    /// <summary>Instances times allotments.</summary>
    public const int MostCosts = 20_000_000;

    public int Instances => Algorithms[0][0].Costs.Length;

    public IEnumerable<Allotment> Allotments => Algorithms.SelectMany(allotments => allotments);

    public Allotment SingleBest => Allotments.MinBy(allotment => allotment.Total)!;

    public Allotment[] Of(string algorithm) => Algorithms.First(allotments => allotments[0].Algorithm == algorithm);

    /// <summary>Leaves out what needs more cores than there are.</summary>
    public CostTable Within(int cores) => Algorithms.Where(allotments => allotments[0].Cores <= cores).ToList() is [_, ..] fitting
        ? this with { Algorithms = fitting.ConvertAll(allotments => Array.FindAll(allotments, each => each.Cores <= cores)) }
        : throw new UserException($"every algorithm was measured on more than {cores} cores");

    public CostTable On(int[] instances) => Map(allotments => allotments.Select(each => each.On(instances)));

    /// <summary>Fills in each count of cores that was not measured from the nearest below it. A failure stays one.</summary>
    public CostTable WithLinearSpeedUp(int cores)
    {
        if ((long)Algorithms.Count * cores > Math.Min(MostAllotments, MostCosts / Instances))
            throw new UserException($"--linear: more than {MostAllotments} counts of cores or {MostCosts} costs would result");
        Allotment Scale(Allotment measured, int count) => new(measured.Algorithm, count, Array.ConvertAll(
            measured.Costs, cost => cost >= Penalty ? cost : cost * measured.Cores / count));
        return Map(allotments => Enumerable.Range(1, cores).Where(count => count > allotments[0].Cores)
            .Except(allotments.Select(each => each.Cores))
            .Select(count => Scale(allotments.Last(each => each.Cores < count), count))
            .Concat(allotments).OrderBy(each => each.Cores));
    }

    private CostTable Map(Func<Allotment[], IEnumerable<Allotment>> change) =>
        this with { Algorithms = [.. Algorithms.Select(allotments => change(allotments).ToArray())] };
}
