using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>BESS's τ, the reward that an emitter should reach, and the test of whether one falls short (section 3.4).</summary>
internal sealed class RewardThreshold(ThresholdMethod method, double lambda, double eta)
{
    private double? lastMean;
    private double lowest = double.PositiveInfinity;
    private double highest = double.NegativeInfinity;

    public double Value { get; private set; }

    /// <summary>
    /// The paper's n_τ: 1, and 1 for each emitter set alive. The first ones count too, for with n_τ = 1 the margin is
    /// so wide that no emitter would ever be replaced.
    /// </summary>
    public long Wakings { get; private set; } = 1;

    /// <summary>Hoeffding's (b − a)·√(ln(1/η) / n_τ), for the range of the rewards seen.</summary>
    public double Margin => (highest - lowest) * Math.Sqrt(PortableMath.Log(1 / eta) / Wakings);

    public bool Rejects(double cumulativeReward) => Value - cumulativeReward > Margin;

    /// <summary>Takes one generation's instant rewards, at least one, each with whether it is its emitter's first.</summary>
    public void Update(IReadOnlyList<(double Reward, bool JustWoken)> rewards)
    {
        double sum = 0;
        foreach (var (reward, justWoken) in rewards)
        {
            sum += reward;
            (lowest, highest) = (Math.Min(lowest, reward), Math.Max(highest, reward));
            if (justWoken && method == ThresholdMethod.M3)
                Value = (Wakings * Value + reward) / (Wakings + 1);
            Wakings += justWoken ? 1 : 0;
        }
        double mean = sum / rewards.Count;
        Value = method switch
        {
            ThresholdMethod.M1 => lastMean is null ? mean : Value,
            ThresholdMethod.M2 => lastMean ?? 0,
            ThresholdMethod.M4 => (1 - lambda) * Value + lambda * mean,
            _ => Value,
        };
        lastMean = mean;
    }
}
