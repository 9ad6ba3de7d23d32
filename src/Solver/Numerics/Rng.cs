namespace ActorSat.Solver.Numerics;

/// <summary>SplitMix64: the same numbers for a seed on every machine and in every .NET version.</summary>
internal sealed class Rng(long seed)
{
    private ulong state = (ulong)seed;

    /// <summary>Scrambles a value so that every input bit affects every output bit.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A seed for the <paramref name="index"/>th independent stream under one seed.</summary>
    public static long Derive(long seed, long index) => (long)Mix(Mix((ulong)seed + 1) + (ulong)index);

    public ulong Next() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>Uniform in 0..<paramref name="bound"/> - 1.</summary>
    public int Below(int bound) => (int)(((Next() >> 32) * (ulong)bound) >> 32);

    /// <summary>Uniform in [0, 1).</summary>
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>A number of <paramref name="count"/> random bits, from 1 to 64.</summary>
    public ulong Bits(int count) => Next() >> (64 - count);

    public bool Coin() => (long)Next() < 0;

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
