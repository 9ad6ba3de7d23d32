namespace ActorSat.Solver.Numerics;

/// <summary>Draws that give the same numbers on every machine.</summary>
internal static class Distributions
{
    /// <summary>Marsaglia and Tsang's method, for a shape of at least 1.</summary>
    public static double Gamma(this Rng random, double shape)
    {
        double d = shape - 1.0 / 3, c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = Normal(random), root = 1 + c * x, v = root * root * root;
            if (v > 0 && PortableMath.Log(1 - random.Fraction()) < x * x / 2 + d - d * v + d * PortableMath.Log(v))
                return d * v;
        }
    }

    private static double Normal(Rng random)
    {
        while (true)
        {
            double x = 2 * random.Fraction() - 1, y = 2 * random.Fraction() - 1, square = x * x + y * y;
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * PortableMath.Log(square) / square);
        }
    }
}
