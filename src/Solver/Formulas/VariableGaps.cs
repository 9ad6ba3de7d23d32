using System.Numerics;

namespace ActorSat.Solver.Formulas;

/// <summary>Renumbers sparse variables, in order, at a passing cost of a bit and a half per possible number.</summary>
internal static class VariableGaps
{
    /// <summary>
    /// If under half of 1..<paramref name="highest"/> occur, renumbers the blocks in place and returns the old number
    /// of each new one (from index 1). Otherwise changes nothing and returns null.
    /// </summary>
    public static int[]? CloseIfSparse(ArraySegment<int>[] blocks, int highest)
    {
        var occurs = new ulong[(highest >> 6) + 1];
        int count = 0;
        foreach (var block in blocks)
        {
            count += Mark(block, occurs);
            if (2 * count >= highest)
                return null;
        }

        var names = new int[count + 1];
        var firstInWord = new int[occurs.Length];
        for (int word = 0, next = 1; next <= count; word++)
        {
            if (occurs[word] != 0)
                firstInWord[word] = next;
            for (ulong bits = occurs[word]; bits != 0; bits &= bits - 1)
                names[next++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
        }
        foreach (var block in blocks)
            Renumber(block, occurs, firstInWord);
        return names;
    }

    /// <summary>Sets the bit of each variable in the block, and returns how many were new.</summary>
    private static int Mark(ReadOnlySpan<int> block, ulong[] occurs)
    {
        int added = 0;
        for (int at = 0; at < block.Length; at += block[at] + 1)
        {
            foreach (int literal in block.Slice(at + 1, block[at]))
            {
                int sign = literal >> 31, variable = (literal ^ sign) - sign;
                ref ulong word = ref occurs[variable >> 6];
                added += (int)(~word >> variable) & 1;
                word |= 1UL << variable;
            }
        }
        return added;
    }

    private static void Renumber(Span<int> block, ulong[] occurs, int[] firstInWord)
    {
        for (int at = 0; at < block.Length; at += block[at] + 1)
        {
            foreach (ref int literal in block.Slice(at + 1, block[at]))
            {
                int sign = literal >> 31, name = (literal ^ sign) - sign;
                int variable = firstInWord[name >> 6] + BitOperations.PopCount(occurs[name >> 6] & ((1UL << name) - 1));
                literal = (variable ^ sign) - sign;
            }
        }
    }
}
