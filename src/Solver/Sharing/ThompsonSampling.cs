using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Discounted Thompson sampling: plays the arm whose draw from its Beta distribution is highest. Evidence fades toward
/// the uniform prior, since whose clauses help changes as the searches move on.
/// </summary>
internal sealed class ThompsonSampling(double discount, Rng random)
{
    private readonly SortedDictionary<int, Evidence> arms = [];

    public void SetArms(IReadOnlyCollection<int> peers)
    {
        foreach (int gone in arms.Keys.Except(peers).ToArray())
            arms.Remove(gone);
        foreach (int peer in peers)
            arms.TryAdd(peer, new Evidence());
    }

    /// <summary>Takes a reward from 0 to 1.</summary>
    public void Reward(int peer, double reward)
    {
        if (!arms.TryGetValue(peer, out var played))
            return;
        foreach (var arm in arms.Values)
            (arm.Successes, arm.Failures) = (discount * arm.Successes, discount * arm.Failures);
        played.Successes += reward;
        played.Failures += 1 - reward;
    }

    public int? Choose()
    {
        int? best = null;
        double highest = -1;
        foreach (var (peer, arm) in arms)
        {
            double success = Gamma(1 + arm.Successes), draw = success / (success + Gamma(1 + arm.Failures));
            if (draw > highest)
                (best, highest) = (peer, draw);
        }
        return best;
    }

    /// <summary>Marsaglia and Tsang's method, for a shape of at least 1.</summary>
    private double Gamma(double shape)
    {
        double d = shape - 1.0 / 3, c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = Normal(), root = 1 + c * x, v = root * root * root;
            if (v > 0 && PortableMath.Log(1 - random.Fraction()) < x * x / 2 + d - d * v + d * PortableMath.Log(v))
                return d * v;
        }
    }

    private double Normal()
    {
        while (true)
        {
            double x = 2 * random.Fraction() - 1, y = 2 * random.Fraction() - 1, square = x * x + y * y;
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * PortableMath.Log(square) / square);
        }
    }

    private sealed class Evidence
    {
        public double Successes { get; set; }

        public double Failures { get; set; }
    }
}
