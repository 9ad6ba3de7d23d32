using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Formats;

/// <summary>
/// Tells formulas, files and settings apart, to catch damage and mix-ups. Saved files hold these values, so none may
/// change. A new format uses <c>Of</c>; each other algorithm stays for the version-1 format that it is named after.
/// </summary>
internal static class Checksum
{
    /// <summary>The start of the SHA-256, with the algorithm's name.</summary>
    public static string Of(Stream bytes) => Named(SHA256.HashData(bytes));

    /// <summary>The same for some values, one on each line.</summary>
    public static string Of(params object?[] values) => Named(SHA256.HashData(Lines(values)));

    /// <summary>The letter keeps a spreadsheet from taking it for a number.</summary>
    public static string ForFaultTableV1(params object?[] values) => "x" + Convert.ToHexStringLower(XxHash64.Hash(Lines(values)));

    /// <summary>The same for any two files with the same clauses in the same order, whatever their layout.</summary>
    public static long ForMapV1(Formula formula)
    {
        var sum = new MapV1();
        sum.Add(formula.HighestName);
        ListClauses(formula, formula.NameOf, number => sum.Add(number));
        return sum.Value;
    }

    public static byte[] ForCheckpointV1(ReadOnlySpan<byte> bytes) => XxHash128.Hash(bytes);

    /// <summary>Of the clauses, and then some more numbers.</summary>
    public static byte[] ForCheckpointV1(Formula formula, Func<int, int> nameOf, int[] more)
    {
        var hash = new XxHash128();
        byte[] buffer = new byte[1 << 16];
        int used = 0;
        ListClauses(formula, nameOf, Append);
        Array.ForEach(more, Append);
        hash.Append(buffer.AsSpan(0, used));
        return hash.GetCurrentHash();

        void Append(int number)
        {
            BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(used), number);
            used = (used + sizeof(int)) % buffer.Length;
            if (used == 0)
                hash.Append(buffer);
        }
    }

    private static string Named(byte[] sha256) => "sha256:" + Convert.ToHexStringLower(sha256, 0, 8);

    private static byte[] Lines(object?[] values) => Encoding.UTF8.GetBytes(string.Join('\n', values));

    /// <summary>As DIMACS lists them.</summary>
    private static void ListClauses(Formula formula, Func<int, int> nameOf, Action<int> add)
    {
        foreach (var clause in formula)
        {
            foreach (int literal in clause)
                add(literal > 0 ? nameOf(literal) : -nameOf(-literal));
            add(0);
        }
    }

    /// <summary>The running sum of a map's numbers.</summary>
    internal sealed class MapV1
    {
        private ulong state = 0x6A09E667F3BCC908;

        /// <summary>Below 2^59, so that it reads back as a plain number.</summary>
        public long Value => (long)((state ^ (state >> 32)) * 0xD6E8FEB86659FD93 >> 5);

        public void Add(long number) => state = (BitOperations.RotateLeft(state, 29) ^ (ulong)number) * 0x9E3779B97F4A7C15;
    }
}
