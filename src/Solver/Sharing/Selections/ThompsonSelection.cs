using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>
/// Discounted Thompson sampling: plays the arms whose draws from their Beta distributions are highest. Evidence fades
/// toward the uniform prior; fading toward 0, as Sönnichsen's thesis prints it, leaves an unplayed arm no distribution.
/// </summary>
internal sealed class ThompsonSelection(SharingOptions options, Rng random) : Selection
{
    private readonly Dictionary<int, Evidence> evidence = [];

    public (double Alpha, double Beta) Shape(int arm) => (1 + evidence[arm].Successes, 1 + evidence[arm].Failures);

    public override void Learn(IReadOnlyList<Outcome> outcomes)
    {
        if (outcomes.Count == 0)
            return;
        foreach (var arm in evidence.Values)
            (arm.Successes, arm.Failures) = (options.Discount * arm.Successes, options.Discount * arm.Failures);
        foreach (var (arm, reward) in outcomes)
        {
            evidence[arm].Successes += reward;
            evidence[arm].Failures += 1 - reward;
        }
    }

    public override int[] Choose(int count) => Best(Arms, count, Draw);

    public double Draw(int arm)
    {
        var (alpha, beta) = Shape(arm);
        double success = random.Gamma(alpha);
        return success / (success + random.Gamma(beta));
    }

    protected override void Add(int arm) => evidence[arm] = new Evidence();

    protected override void Remove(int arm) => evidence.Remove(arm);

    private sealed class Evidence
    {
        public double Successes { get; set; }

        public double Failures { get; set; }
    }
}
