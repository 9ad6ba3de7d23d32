using ActorSat.Solver.Numerics;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Chooses the mode for each stretch of a worker's search, where its ticks are what is scarce (after Cherif, Habet and
/// Terrioux: Combining VSIDS and CHB Using Restarts in SAT). The reward is clauses learned for each tick, over their mean
/// length. It drifts as the search goes on, so only stretches that follow each other are compared. And it is a rough guide,
/// so the better mode only gets the larger share.
/// </summary>
internal sealed class ModeBandit(bool learning, Rng random)
{
    private static readonly double Sharpness = Knob.Of("SHARP", 6), Exploration = Knob.Of("EXPLORE", 0.06), LeastStep = 0.1;

    // For each mode, the logarithm of its reward beside the others'.
    private readonly double[] advantages = new double[3];

    // For the same reward CHB is the slower, and stable search the faster.
    private readonly double[] handicaps = [0, Knob.Of("HS", 0.08), Knob.Of("HC", -0.25)];
    private SearchYield before;
    private (int Mode, double Reward)? last;
    private int? current;
    private int comparisons;

    /// <summary>How likely each mode is to be chosen.</summary>
    public double[] Shares()
    {
        double[] weights = [.. advantages.Zip(handicaps, (one, other) => PortableMath.Exp(learning ? Sharpness * (one + other) : 0))];
        return Array.ConvertAll(weights, weight => Exploration / weights.Length + (1 - Exploration) * weight / weights.Sum());
    }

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
