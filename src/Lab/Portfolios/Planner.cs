using System.Diagnostics;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Portfolios;

internal enum Method
{
    Best,
    Hif,
    Winners,
    Random,
}

/// <param name="Members">Those with most cores first, then by name.</param>
/// <param name="Optimal">Whether it is proved that no plan costs less.</param>
/// <param name="LowerBound">No plan costs less than this.</param>
internal sealed record Plan(IReadOnlyList<Allotment> Members, bool Optimal, double LowerBound)
{
    public double Cost => Objective.CostOf(Members);

    public int Cores => Members.Sum(member => member.Cores);
}

/// <summary>The cost of all instances, when each is solved by a choice that was made without it.</summary>
/// <param name="Folds">The parts that were held out in turn.</param>
/// <param name="Plan">For the method.</param>
/// <param name="SingleBest">For choosing one algorithm.</param>
/// <param name="CutShort">Whether some fold's search ran out of time.</param>
internal sealed record Validation(int Folds, double Plan, double SingleBest, bool CutShort);

/// <summary>Makes plans for some number of cores.</summary>
internal sealed record Planner(Method Method, int Cores)
{
    /// <summary>For <see cref="Method.Random"/> and for drawing folds.</summary>
    public long Seed { get; init; }

    /// <summary>Says whether so much time has passed since this call.</summary>
    public static Func<bool> After(TimeSpan time)
    {
        long start = Stopwatch.GetTimestamp();
        return () => Stopwatch.GetElapsedTime(start) >= time;
    }

    public Plan Plan(CostTable table, Func<bool> outOfTime)
    {
        table = table.Within(Cores);
        var members = Method switch
        {
            Method.Winners => Baselines.Winners(table, Cores),
            Method.Random => Baselines.Random(table, Cores, Seed),
            _ => HeaviestFirst.Plan(table, Cores),
        };
        double bound = Objective.CostOf(table.Allotments);
        bool optimal = Objective.CostOf(members) <= bound;
        if (Method == Method.Best)
        {
            List<Allotment>[] starts = [members, Baselines.Winners(table, Cores), [table.SingleBest]];
            members = LocalImprovement.Of(starts.MinBy(Objective.CostOf)!, table, Cores, outOfTime);
            (members, optimal, bound) = BranchAndBound.Search(table, Cores, members, outOfTime);
            members = LocalImprovement.WithoutIdlers(members);
        }
        var sorted = members.OrderByDescending(each => each.Cores).ThenBy(each => each.Algorithm, StringComparer.Ordinal);
        return new Plan([.. sorted], optimal, bound);
    }

    /// <summary>Null if there are fewer than two folds or instances.</summary>
    /// <param name="table">All instances.</param>
    /// <param name="folds">At most so many.</param>
    /// <param name="limit">Makes a fold's time limit, given how many folds are still to do.</param>
    public Validation? CrossValidate(CostTable table, int folds, Func<int, Func<bool>> limit)
    {
        (table, folds) = (table.Within(Cores), Math.Min(folds, table.Instances));
        if (folds < 2)
            return null;
        int[] shuffled = [.. Enumerable.Range(0, table.Instances)];
        new Rng(Seed).Shuffle(shuffled.AsSpan());
        var sums = new Validation(folds, 0, 0, false);
        for (int fold = 0; fold < folds; fold++)
        {
            int[] heldOut = [.. shuffled.Where((_, place) => place % folds == fold)];
            double HeldOutCost(IEnumerable<Allotment> members)
            {
                double[] costs = Objective.CostsOf(
                    members.Select(member => table.Of(member.Algorithm).First(whole => whole.Cores == member.Cores)));
                return heldOut.Sum(instance => costs[instance]);
            }

            var training = table.On([.. shuffled.Except(heldOut).Order()]);
            var plan = Plan(training, limit(folds - fold));
            sums = new Validation(
                folds, sums.Plan + HeldOutCost(plan.Members), sums.SingleBest + HeldOutCost([training.SingleBest]),
                sums.CutShort || (Method == Method.Best && !plan.Optimal));
        }
        return sums;
    }
}
