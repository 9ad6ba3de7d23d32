using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Chooses the mode for each stretch of a worker's search, as Kissat-MAB chooses its order of variables. Ticks are what is
/// scarce, so the reward is clauses learned for each tick, over their mean length. It drifts as the search goes on, so only
/// stretches that follow each other are compared. And it is a rough guide, so the better mode only gets the larger share.
/// </summary>
internal sealed class ModeBandit(bool learning, Rng random)
{
    private const double Sharpness = 6, Exploration = 0.03, LeastStep = 0.1;

    // Of the time of focused and stable search together. Some formulas need the one that has the lower reward.
    private const double LeastShare = 0.35;

    // For the same reward, stable search has been a little faster than focused, and CHB much slower.
    private static readonly double[] Priors = [0, 0.1, -0.6];

    // For each mode, the logarithm of its reward beside the others'.
    private readonly double[] advantages = new double[Priors.Length];
    private SearchYield before;
    private (int Mode, double Reward)? last;
    private int? current;
    private int comparisons;

    /// <summary>When the next stretch ends, in search ticks. Stretches grow, since each switch restarts the search.</summary>
    public static long EndOfStretch(long ticks) => ticks + Math.Max(1_000_000, ticks / 40);

    /// <summary>Scores the stretch that has ended, and chooses the next.</summary>
    public SearchMode Choose(SearchYield total)
    {
        double clauses = total.Clauses - before.Clauses;
        if (current is int mode && clauses > 0)
            Learn(mode, PortableMath.Log(clauses / (total.Ticks - before.Ticks) * clauses / (total.Literals - before.Literals)));
        before = total;
        double[] shares = Shares();
        double draw = random.Fraction();
        current = draw < shares[0] ? 0 : draw < shares[0] + shares[1] ? 1 : 2;
        return (SearchMode)current;
    }

    private double[] Shares()
    {
        double sharpness = learning ? Sharpness : 0;
        double[] weights = [.. advantages.Zip(Priors, (advantage, prior) => PortableMath.Exp(sharpness * (advantage + prior)))];
        double both = weights[0] + weights[1];
        weights[0] = Math.Clamp(weights[0], LeastShare * both, (1 - LeastShare) * both);
        weights[1] = both - weights[0];
        return Array.ConvertAll(weights, weight => Exploration / weights.Length + (1 - Exploration) * weight / weights.Sum());
    }

    private void Learn(int mode, double reward)
    {
        if (last is var (other, theirs) && other != mode)
        {
            double surprise = Math.Clamp(reward - theirs, -0.5, 0.5) - (advantages[mode] - advantages[other]);
            double step = Math.Max(1.0 / (++comparisons + 3), LeastStep) * surprise / 2;
            (advantages[mode], advantages[other]) = (advantages[mode] + step, advantages[other] - step);
        }
        last = (mode, reward);
    }
}
