namespace ActorSat.Solver.Numerics;

/// <summary>
/// Logarithm and exponential from basic arithmetic alone. Those of <see cref="Math"/> come from the system's C library
/// and differ in their last bit between machines, which would be enough to send a seeded search another way.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln10 = 2.302585092994046;

    /// <summary>The natural logarithm of a positive number.</summary>
    public static double Log(double x)
    {
        int exponent = Math.ILogB(x * 1.4142135623730951);
        double mantissa = Math.ScaleB(x, -exponent);
        double z = (mantissa - 1) / (mantissa + 1);
        double sum = 0;
        for (int k = 21; k > 0; k -= 2)
            sum = sum * z * z + 1.0 / k;
        return 2 * z * sum + exponent * Ln2;
    }

    public static double Log10(double x) => Log(x) / Ln10;

    public static double Exp(double x)
    {
        double exponent = Math.Round(Math.Clamp(x, -2000, 2000) / Ln2);
        double rest = Math.Clamp(x - exponent * Ln2, -1, 1);
        double sum = 1;
        for (int k = 14; k > 0; k--)
            sum = 1 + sum * rest / k;
        return Math.ScaleB(sum, (int)exponent);
    }
}
