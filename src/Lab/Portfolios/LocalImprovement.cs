namespace ActorSat.Lab.Portfolios;

/// <summary>Improves a plan by small changes, so that a search which runs out of time has a good one to show.</summary>
internal static class LocalImprovement
{
    public static List<Allotment> Of(List<Allotment> plan, CostTable table, int cores, Func<bool> outOfTime)
    {
        double[] ceiling = Objective.Ceiling(table);
        while (Neighbours(plan, table, cores, ceiling).TakeWhile(_ => !outOfTime()).MinBy(Objective.CostOf) is { } next
            && Objective.CostOf(next) < Objective.CostOf(plan) * (1 - Objective.Tolerance))
        {
            plan = next;
        }
        return plan;
    }

    /// <summary>Drops algorithms without which no instance would take longer.</summary>
    public static List<Allotment> WithoutIdlers(List<Allotment> plan)
    {
        foreach (var member in plan.OrderByDescending(allotment => allotment.Total))
        {
            if (plan.FindAll(other => other != member) is [_, ..] rest && Objective.Saving(Objective.CostsOf(rest), member) == 0)
                plan = rest;
        }
        return plan;
    }

    /// <summary>The cores divided anew by who leads on each instance; then an allotment added, or one replaced.</summary>
    private static IEnumerable<List<Allotment>> Neighbours(List<Allotment> plan, CostTable table, int cores, double[] ceiling)
    {
        yield return CoreDivision.ForWorkloads(plan.ConvertAll(each => table.Of(each.Algorithm)), Objective.Leaders(plan), cores);
        foreach (var rest in plan.Select(leaving => plan.FindAll(other => other != leaving)).Prepend(plan))
        {
            double[] costs = Objective.Lowered(ceiling, rest);
            int room = cores - rest.Sum(allotment => allotment.Cores);
            var present = rest.Select(allotment => allotment.Algorithm).ToHashSet();
            var fitting = table.Allotments.Where(each => each.Cores <= room && !present.Contains(each.Algorithm));
            if (fitting.MaxBy(each => Objective.Saving(costs, each)) is { } joining)
                yield return [.. rest, joining];
        }
    }
}
