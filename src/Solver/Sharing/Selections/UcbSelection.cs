using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>
/// UCB1 over a sliding window of pull rounds, since whose clauses help changes as the searches move on. A pull counts when it
/// is made, so a neighbour that never replies is not asked for ever.
/// </summary>
internal sealed class UcbSelection(SharingOptions options, Rng random) : Selection
{
    private readonly Queue<int[]> plays = new();
    private readonly Queue<IReadOnlyList<Outcome>> rewards = new();
    private readonly Dictionary<int, int> playsOf = [];
    private readonly Dictionary<int, double> rewardOf = [];
    private int totalPlays;

    /// <summary>The mean reward plus √(2 ln n / plays), or infinity for an arm not played in the window.</summary>
    public double Bound(int arm) => playsOf.GetValueOrDefault(arm) is > 0 and int count
        ? rewardOf.GetValueOrDefault(arm) / count + Math.Sqrt(2 * PortableMath.Log(totalPlays) / count)
        : double.PositiveInfinity;

    public override void Learn(IReadOnlyList<Outcome> outcomes)
    {
        rewards.Enqueue(outcomes);
        Tally(outcomes, 1);
        if (rewards.Count > options.Window)
            Tally(rewards.Dequeue(), -1);
    }

    public override int[] Choose(int count)
    {
        int[] chosen = Best(Shuffled(random), count, Bound);
        plays.Enqueue(chosen);
        Tally(chosen, 1);
        if (plays.Count > options.Window)
            Tally(plays.Dequeue(), -1);
        return chosen;
    }

    private void Tally(int[] arms, int sign)
    {
        totalPlays += sign * arms.Length;
        foreach (int arm in arms)
            playsOf[arm] = playsOf.GetValueOrDefault(arm) + sign;
    }

    private void Tally(IReadOnlyList<Outcome> outcomes, int sign)
    {
        foreach (var (arm, reward) in outcomes)
            rewardOf[arm] = rewardOf.GetValueOrDefault(arm) + sign * reward;
    }
}
