using System.Numerics;

namespace ActorSat.Lab.Portfolios;

/// <summary>The dRSSP objective: a plan's algorithms start together, and an instance costs what the fastest takes.</summary>
internal static class Objective
{
    /// <summary>Changes of a smaller share of a cost may be rounding.</summary>
    public const double Tolerance = 1e-10;

    public static double CostOf(IEnumerable<Allotment> plan) => Sum(CostsOf(plan));

    public static double Sum(double[] costs)
    {
        var (sums, at) = (Vector<double>.Zero, 0);
        for (; at <= costs.Length - Vector<double>.Count; at += Vector<double>.Count)
            sums += new Vector<double>(costs, at);
        double sum = Vector.Sum(sums);
        for (; at < costs.Length; at++)
            sum += costs[at];
        return sum;
    }

    /// <summary>Each instance's cost, under a plan that is not empty.</summary>
    public static double[] CostsOf(IEnumerable<Allotment> plan) => Lowered(plan.First().Costs, plan);

    /// <summary>What instances cost when more allotments join.</summary>
    public static double[] Lowered(double[] costs, params IEnumerable<Allotment> joining)
    {
        double[] least = [.. costs];
        foreach (double[] other in joining.Select(allotment => allotment.Costs))
        {
            int at = 0;
            for (; at <= least.Length - Vector<double>.Count; at += Vector<double>.Count)
                Vector.MinNative(new Vector<double>(least, at), new Vector<double>(other, at)).CopyTo(least, at);
            for (; at < least.Length; at++)
                least[at] = Math.Min(least[at], other[at]);
        }
        return least;
    }

    /// <summary>By how much an allotment would lower the sum of some costs.</summary>
    public static double Saving(double[] costs, Allotment joining)
    {
        double[] other = joining.Costs;
        var (sums, at) = (Vector<double>.Zero, 0);
        for (; at <= costs.Length - Vector<double>.Count; at += Vector<double>.Count)
            sums += Vector.MaxNative(new Vector<double>(costs, at) - new Vector<double>(other, at), Vector<double>.Zero);
        double sum = Vector.Sum(sums);
        for (; at < costs.Length; at++)
            sum += Math.Max(costs[at] - other[at], 0);
        return sum;
    }

    /// <summary>Each instance's highest cost. It stands for the empty plan: no allotment does worse.</summary>
    public static double[] Ceiling(CostTable table)
    {
        double[] highest = new double[table.Instances];
        foreach (double[] costs in table.Allotments.Select(allotment => allotment.Costs))
        {
            for (int instance = 0; instance < highest.Length; instance++)
                highest[instance] = costs[instance] > highest[instance] ? costs[instance] : highest[instance];
        }
        return highest;
    }

    /// <summary>For each instance, the place in the plan of the first allotment that is fastest on it.</summary>
    public static int[] Leaders(IReadOnlyList<Allotment> plan)
    {
        int[] leaders = new int[plan[0].Costs.Length];
        double[] least = [.. plan[0].Costs];
        foreach (var (place, allotment) in plan.Index())
        {
            for (int instance = 0; instance < leaders.Length; instance++)
            {
                if (allotment.Costs[instance] < least[instance])
                    (leaders[instance], least[instance]) = (place, allotment.Costs[instance]);
            }
        }
        return leaders;
    }
}
