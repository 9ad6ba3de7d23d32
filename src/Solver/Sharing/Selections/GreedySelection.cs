using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>ε-greedy: the arms with the highest mean reward, or with probability ε any. An unrated arm counts as 0.</summary>
internal sealed class GreedySelection(SharingOptions options, Rng random) : Selection
{
    private readonly Dictionary<int, (double Sum, long Count)> rewards = [];

    public double Mean(int arm) => rewards.TryGetValue(arm, out var seen) ? seen.Sum / seen.Count : 0;

    public override void Learn(IReadOnlyList<Outcome> outcomes)
    {
        foreach (var (arm, reward) in outcomes)
        {
            var (sum, count) = rewards.GetValueOrDefault(arm);
            rewards[arm] = (sum + reward, count + 1);
        }
    }

    public override int[] Choose(int count) =>
        random.Fraction() < options.Epsilon ? Shuffled(random)[..count] : Best(Shuffled(random), count, Mean);

    protected override void Remove(int arm) => rewards.Remove(arm);
}
