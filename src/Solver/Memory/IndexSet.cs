using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Memory;

/// <summary>A set of indices as bits, with a second level that says which words are not empty.</summary>
internal struct IndexSet
{
    private NativeArray<ulong> words;
    private NativeArray<ulong> summary;

    /// <summary>Empties the set and makes room for indices below a bound.</summary>
    public void Reset(NativeHeap heap, int bound)
    {
        words.ResizeUninitialized(heap, (bound >> 6) + 1);
        summary.ResizeUninitialized(heap, (bound >> 12) + 1);
        words.Span.Clear();
        summary.Span.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Add(int index)
    {
        words[index >> 6] |= 1UL << index;
        summary[index >> 12] |= 1UL << (index >> 6);
    }

    /// <summary>Leaves the summary as it is; readers repair it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Remove(int index) => words[index >> 6] &= ~(1UL << index);

    /// <summary>The highest index, given that none is above <paramref name="bound"/>; -1 if the set is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Highest(int bound)
    {
        for (int group = bound >> 12; group >= 0; group--)
        {
            while (summary[group] != 0)
            {
                int word = (group << 6) + BitOperations.Log2(summary[group]);
                if (words[word] != 0)
                    return (word << 6) + BitOperations.Log2(words[word]);
                summary[group] &= ~(1UL << word);
            }
        }
        return -1;
    }

    /// <summary>Empties the set into a span, in rising order, given that no index is below <paramref name="lowest"/>.</summary>
    public readonly void Drain(int lowest, Span<int> indices)
    {
        int count = 0;
        for (int group = lowest >> 12; count < indices.Length; group++)
        {
            for (ulong filled = summary[group]; filled != 0; filled &= filled - 1)
            {
                int word = (group << 6) + BitOperations.TrailingZeroCount(filled);
                for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
                    indices[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
                words[word] = 0;
            }
            summary[group] = 0;
        }
    }
}
