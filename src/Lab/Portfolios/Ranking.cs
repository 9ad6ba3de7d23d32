namespace ActorSat.Lab.Portfolios;

/// <summary>Puts a plan's cores in order of worth, so that any number of workers can take the first so many.</summary>
internal static class Ranking
{
    private const int LeastReserve = 16;

    public static PlanFile Of(CostTable table, IReadOnlyList<Allotment> plan)
    {
        double[] ceiling = Objective.Ceiling(table);
        return new PlanFile(Trim(table, [.. plan], ceiling), Fill(table, [.. plan], ceiling));
    }

    /// <summary>Takes away, again and again, the cores whose loss costs least. Those go last.</summary>
    private static List<string> Trim(CostTable table, List<Allotment> plan, double[] ceiling)
    {
        List<string> lost = [];
        while (plan.Count > 0)
        {
            var steps =
                from member in plan
                let without = Objective.Lowered(ceiling, plan.Where(other => other != member))
                let smaller = table.Of(member.Algorithm).LastOrDefault(each => each.Cores < member.Cores)
                let cores = member.Cores - (smaller?.Cores ?? 0)
                let loss = Objective.Saving(without, member) - (smaller is null ? 0 : Objective.Saving(without, smaller))
                select (Member: member, Smaller: smaller, Cores: cores, Rank: (loss / cores, -member.Total));
            var step = steps.MinBy(each => each.Rank);
            Replace(plan, step.Member.Algorithm, step.Smaller);
            lost.AddRange(Enumerable.Repeat(step.Member.Algorithm, step.Cores));
        }
        lost.Reverse();
        return lost;
    }

    /// <summary>Adds the cores that save most, for as long as the measurements show a saving.</summary>
    private static List<string> Fill(CostTable table, List<Allotment> plan, double[] ceiling)
    {
        List<string> reserve = [];
        int wanted = Math.Max(plan.Sum(member => member.Cores), LeastReserve);
        while (reserve.Count < wanted)
        {
            double[] costs = Objective.CostsOf(plan);
            var steps =
                from allotments in table.Algorithms
                let member = plan.Find(each => each.Algorithm == allotments[0].Algorithm)
                let without = member is null ? costs : Objective.Lowered(ceiling, plan.Where(other => other != member))
                let before = member is null ? 0 : Objective.Saving(without, member)
                from larger in allotments
                let cores = larger.Cores - (member?.Cores ?? 0)
                where cores > 0
                select (Larger: larger, Cores: cores, Rate: (Objective.Saving(without, larger) - before) / cores);
            if (steps.DefaultIfEmpty().MaxBy(each => each.Rate) is not { Rate: > 0 } step)
                break;
            Replace(plan, step.Larger.Algorithm, step.Larger);
            reserve.AddRange(Enumerable.Repeat(step.Larger.Algorithm, step.Cores));
        }
        return reserve;
    }

    private static void Replace(List<Allotment> plan, string algorithm, Allotment? allotment)
    {
        plan.RemoveAll(member => member.Algorithm == algorithm);
        if (allotment is not null)
            plan.Add(allotment);
    }
}
