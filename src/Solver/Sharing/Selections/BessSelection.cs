using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>
/// The bandit of Lazaar, Hamadi, Jabbour and Sebag. Some emitters are alive and the rest sleep. After each generation the
/// worst alive one, if it is confidently below the threshold, changes places with the one that has slept longest.
/// </summary>
internal sealed class BessSelection(SharingOptions options, Rng random) : Selection
{
    private readonly List<int> alive = [];

    // The longest sleeper comes first.
    private readonly List<int> sleeping = [];

    // Only for alive emitters that have replied since they woke: an emitter is not judged while its reply is underway.
    private readonly Dictionary<int, double> cumulative = [];
    private readonly RewardThreshold threshold = new(options.Threshold, options.Lambda, options.Eta);

    public override bool NeedsUnitRewards => false;

    public double CumulativeReward(int emitter) => cumulative[emitter];

    public override void Learn(IReadOnlyList<Outcome> outcomes)
    {
        List<(double, bool)> rewards = [];
        foreach (var (emitter, reward) in outcomes.Where(outcome => alive.Contains(outcome.Arm)))
        {
            bool justWoken = !cumulative.TryGetValue(emitter, out double before);
            cumulative[emitter] = justWoken ? reward : (1 - options.Lambda) * before + options.Lambda * reward;
            rewards.Add((reward, justWoken));
        }
        if (rewards.Count == 0)
            return;
        threshold.Update(rewards);
        int worst = alive.Where(cumulative.ContainsKey).MinBy(CumulativeReward);
        if (sleeping.Count > 0 && threshold.Rejects(cumulative[worst]))
            SendToSleep(worst);
    }

    public override int[] Choose(int count)
    {
        while (alive.Count > count)
            SendToSleep(alive[^1]);
        int missing = count - alive.Count;
        alive.AddRange(sleeping.Take(missing));
        sleeping.RemoveRange(0, missing);
        return [.. alive];
    }

    // Emitters take random places at the start, so that the first alive ones are a random set.
    protected override void Add(int arm) =>
        sleeping.Insert(alive.Count == 0 ? random.Below(sleeping.Count + 1) : sleeping.Count, arm);

    protected override void Remove(int arm)
    {
        alive.Remove(arm);
        sleeping.Remove(arm);
        cumulative.Remove(arm);
    }

    private void SendToSleep(int emitter)
    {
        Remove(emitter);
        sleeping.Add(emitter);
    }
}
