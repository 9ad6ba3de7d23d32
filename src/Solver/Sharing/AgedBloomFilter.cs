using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// A Bloom filter of clause hashes that never fills up. It has a young and an old half; when the young one has taken its
/// capacity, it becomes the old one, and the old one is wiped. So it remembers at least that many of the latest hashes,
/// and mistakes at most about one new hash in 200 for a known one, which only costs a clause.
/// </summary>
internal sealed class AgedBloomFilter(int capacity)
{
    private const int Probes = 4;
    private const int EntriesPerWord = 4;

    private ulong[] young = new ulong[capacity / EntriesPerWord + 1];
    private ulong[] old = new ulong[capacity / EntriesPerWord + 1];
    private int added;

    public bool Contains(ulong hash) => Has(young, hash) || Has(old, hash);

    /// <summary>False if the hash was known.</summary>
    public bool Add(ulong hash)
    {
        if (Contains(hash))
            return false;
        if (++added > capacity)
        {
            (young, old, added) = (old, young, 1);
            Array.Clear(young);
        }
        for (int probe = 0; probe < Probes; probe++)
        {
            int bit = BitOf(hash, probe);
            young[bit >> 6] |= 1UL << bit;
        }
        return true;
    }

    private bool Has(ulong[] half, ulong hash)
    {
        for (int probe = 0; probe < Probes; probe++)
        {
            int bit = BitOf(hash, probe);
            if ((half[bit >> 6] & (1UL << bit)) == 0)
                return false;
        }
        return true;
    }

    private int BitOf(ulong hash, int probe) => (int)((Rng.Mix(hash + (ulong)probe) >> 32) * (64 * (ulong)young.Length) >> 32);
}
