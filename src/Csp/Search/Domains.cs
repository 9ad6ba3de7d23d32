using System.Numerics;

namespace ActorSat.Csp.Search;

/// <summary>The values that each variable has left, as bits, with a trail to take removals back.</summary>
internal sealed class Domains
{
    private readonly int[] starts;
    private readonly ulong[] words;
    private Removal[] trail = new Removal[64];

    public Domains(Network network)
    {
        Sizes = [.. network.Sizes];
        starts = new int[network.Count + 1];
        for (int variable = 0; variable < network.Count; variable++)
            starts[variable + 1] = starts[variable] + Network.WordsFor(Sizes[variable]);
        words = new ulong[starts[^1]];
        Array.Fill(words, ulong.MaxValue);
        for (int variable = 0; variable < network.Count; variable++)
            words[starts[variable + 1] - 1] >>= -Sizes[variable] & 63;
    }

    public int[] Sizes { get; }

    /// <summary>The present point of the trail, for <see cref="Restore"/>.</summary>
    public int Mark { get; private set; }

    /// <summary>The first value left from some place on, or -1.</summary>
    public int Next(int variable, int from)
    {
        ulong wanted = ulong.MaxValue << from;
        for (int word = starts[variable] + (from >> 6); word < starts[variable + 1]; word++, wanted = ulong.MaxValue)
        {
            if ((words[word] & wanted) is not 0 and ulong bits)
                return ((word - starts[variable]) << 6) + BitOperations.TrailingZeroCount(bits);
        }
        return -1;
    }

    /// <summary>Leaves an arc's other variable the values that go with <paramref name="value"/>. False if none does.</summary>
    public bool Narrow(in Arc arc, int value)
    {
        for (int word = starts[arc.Other], cell = value * arc.Width, end = cell + arc.Width; cell < end; word++, cell++)
        {
            ulong removed = words[word] & ~arc.Rows[cell];
            if (removed == 0)
                continue;
            if (Mark == trail.Length)
                Array.Resize(ref trail, 2 * Mark);
            trail[Mark++] = new Removal(arc.Other, word, removed);
            words[word] ^= removed;
            Sizes[arc.Other] -= BitOperations.PopCount(removed);
        }
        return Sizes[arc.Other] > 0;
    }

    public void Restore(int mark)
    {
        while (Mark > mark)
        {
            var (variable, word, removed) = trail[--Mark];
            words[word] |= removed;
            Sizes[variable] += BitOperations.PopCount(removed);
        }
    }

    private readonly record struct Removal(int Variable, int Word, ulong Bits);
}
