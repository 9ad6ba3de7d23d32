using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Rounds weights that refute to small ones that still do, since a proof grows with them. For a matching or a flow, the
/// constraints above some weight are enough, each taken once.
/// </summary>
internal static class SmallWeights
{
    private const int Largest = 256;

    /// <summary>Null if no rounding refutes.</summary>
    public static long[]? Round(Cardinalities constraints, long[] weights, int literals, Meter meter)
    {
        double heaviest = weights.Max() + 1.0;
        for (int scale = 1; scale <= Largest; scale += 1 + scale / 8)
        {
            meter.Spend(8L * constraints.Literals.Size);
            long[] rounded = new long[weights.Length], worth = new long[literals];
            double[] scaled = Array.ConvertAll(weights, weight => weight / heaviest * scale);
            long missing = 0;
            for (int row = 0; row < weights.Length; row++)
                Raise(row, (long)scaled[row]);
            foreach (int row in Tables.Identity(weights.Length).OrderByDescending(row => scaled[row] % 1))
            {
                if (missing <= 0 && weights[row] > 0)
                    Raise(row, 1);
            }
            if (missing > 0)
                return rounded;

            void Raise(int row, long by)
            {
                rounded[row] += by;
                missing += by * constraints.Bounds[row];
                foreach (int literal in constraints.Literals[row])
                {
                    missing += Math.Max(worth[literal], worth[Lit.Not(literal)]);
                    missing -= Math.Max(worth[literal] += by, worth[Lit.Not(literal)]);
                }
            }
        }
        return null;
    }
}
