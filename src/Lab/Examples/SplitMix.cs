namespace ActorSat.Lab.Examples;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers for a seed in every .NET release.</summary>
internal sealed class SplitMix(ulong state)
{
    public ulong Next()
    {
        ulong mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>A number of <paramref name="count"/> random bits, from 1 to 64.</summary>
    public ulong Bits(int count) => Next() >> (64 - count);
}
