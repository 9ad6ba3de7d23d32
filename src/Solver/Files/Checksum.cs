using System.Numerics;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Files;

/// <summary>
/// Hashes a sequence of numbers, to catch damage and mix-ups but not forgery.
/// Saved maps hold its values: changing it needs a new version of their format.
/// </summary>
internal sealed class Checksum
{
    private ulong state = 0x6A09E667F3BCC908;

    /// <summary>Below 2^59, so that it reads back as a plain number.</summary>
    public long Value => (long)((state ^ (state >> 32)) * 0xD6E8FEB86659FD93 >> 5);

    /// <summary>The same for any two files with the same clauses in the same order, whatever their layout.</summary>
    public static long Of(Formula formula)
    {
        var checksum = new Checksum();
        checksum.Add(formula.HighestName);
        foreach (var clause in formula)
        {
            foreach (int literal in clause)
                checksum.Add(Math.Sign(literal) * formula.NameOf(Math.Abs(literal)));
            checksum.Add(0);
        }
        return checksum.Value;
    }

    public void Add(long number) => state = (BitOperations.RotateLeft(state, 29) ^ (ulong)number) * 0x9E3779B97F4A7C15;
}
