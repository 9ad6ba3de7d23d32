using System.IO.Compression;
using System.Text;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Solver.Tests.Files;

/// <summary>Short ways to read a formula and to show it.</summary>
internal static class Reading
{
    public const string Reference = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n";
    public const string ReferenceClauses = "(1)(-1 -2)(2 3)";

    /// <summary>One byte per character, so that a test can spell any bytes.</summary>
    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    public static Formula Read(byte[] bytes, ReadOptions? options = null) =>
        DimacsReader.Read(new MemoryStream(bytes), "f.cnf", options ?? new());

    /// <summary>The clauses with the user's numbers.</summary>
    public static string Show(Formula formula)
    {
        var text = new StringBuilder();
        foreach (var clause in formula)
        {
            var named = clause.ToArray().Select(literal => Math.Sign(literal) * formula.NameOf(Math.Abs(literal)));
            text.Append('(').AppendJoin(' ', named).Append(')');
        }
        return text.ToString();
    }

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Fastest)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}

/// <summary>Like a pipe: it cannot seek, and each read gives 1 to <paramref name="most"/> bytes.</summary>
internal sealed class TrickleStream(byte[] bytes, int most, int seed = 0) : ForwardStream
{
    private readonly Random random = new(seed);
    private int sent;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(random.Next(1, most + 1), Math.Min(buffer.Length, bytes.Length - sent));
        bytes.AsSpan(sent, count).CopyTo(buffer);
        sent += count;
        return count;
    }
}
