using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Portfolios;

/// <summary>The paper's two yardsticks, which choose algorithms with no regard to how they go together.</summary>
internal static class Baselines
{
    /// <summary>The algorithms that cost least alone, on the fewest cores that they were measured on.</summary>
    public static List<Allotment> Winners(CostTable table, int cores) =>
        TakeFirst(table.Algorithms.OrderBy(allotments => allotments[0].Total), cores);

    public static List<Allotment> Random(CostTable table, int cores, long seed)
    {
        Allotment[][] algorithms = [.. table.Algorithms];
        new Rng(seed).Shuffle(algorithms.AsSpan());
        return TakeFirst(algorithms, cores);
    }

    /// <summary>As many as fit. Cores that are left over go to those that gain most from them.</summary>
    private static List<Allotment> TakeFirst(IEnumerable<Allotment[]> algorithms, int cores)
    {
        List<Allotment[]> chosen = [];
        int room = cores;
        foreach (var allotments in algorithms.Where(allotments => allotments[0].Cores <= room))
        {
            chosen.Add(allotments);
            room -= allotments[0].Cores;
        }
        return CoreDivision.ForWorkloads(chosen, Objective.Leaders(chosen.ConvertAll(allotments => allotments[0])), cores);
    }
}
