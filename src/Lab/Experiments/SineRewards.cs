using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Selections;

namespace ActorSat.Lab.Experiments;

/// <summary>BESS's artificial problem: in generation g, emitter j pays sin(a·g + b), with a and b of its own.</summary>
internal sealed class SineRewards
{
    private readonly (double A, double B)[] waves;

    public SineRewards(params (double A, double B)[] waves) => this.waves = waves;

    /// <summary>Draws each a from ±<paramref name="fastest"/>, and each b from 0 to 2π.</summary>
    public static SineRewards Draw(int emitters, double fastest, Rng random) => new(
        [.. Enumerable.Range(0, emitters).Select(_ => (fastest * (2 * random.Fraction() - 1), Math.Tau * random.Fraction()))]);

    /// <summary>A Taylor series, since <see cref="Math.Sin"/> differs in its last bit between machines.</summary>
    public static double Sin(double x)
    {
        x -= Math.Tau * Math.Round(x / Math.Tau);
        double sum = 1;
        for (int k = 28; k > 0; k -= 2)
            sum = 1 - sum * x * x / (k * (k + 1));
        return x * sum;
    }

    /// <summary>After each generation, how much less the policy's emitters have paid than the best ones would have.</summary>
    public double[] Regret(SharingOptions options, int generations, Rng random)
    {
        var selection = Parts.Create<Selection>(options.Selection, options, random);
        selection.SetArms([.. Enumerable.Range(0, waves.Length)]);
        int count = Math.Min(options.EmittersAmong(waves.Length), waves.Length - 1);
        double[] regret = new double[generations];
        double total = 0;
        for (int generation = 1; generation <= generations; generation++)
        {
            double[] rewards = Array.ConvertAll(waves, wave => Sin(wave.A * generation + wave.B));
            int[] alive = selection.Choose(count);
            double loss = rewards.OrderDescending().Take(alive.Length).Sum() - alive.Sum(arm => rewards[arm]);
            // The same rewards, summed in another order, may differ by a rounding error.
            regret[generation - 1] = total += Math.Max(loss, 0);
            selection.Learn(Array.ConvertAll(alive, arm => new Outcome(arm, Scaled(rewards[arm]))));
        }
        return regret;

        double Scaled(double reward) => selection.NeedsUnitRewards ? Math.Clamp((reward + 1) / 2, 0, 1) : reward;
    }
}
