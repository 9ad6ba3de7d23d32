using System.Buffers.Text;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Formats;

/// <summary>Writes a map file. Its checksum covers keywords and values, so line ends may change in transit.</summary>
internal sealed class MapWriter
{
    private readonly Checksum.MapV1 checksum = new();
    private readonly Stream output;

    private MapWriter(Stream output) => this.output = output;

    /// <summary>Flushes the stream, which should be buffered, and leaves it open.</summary>
    public static void Write(SavedMap saved, Stream output) => new MapWriter(output).Write(saved);

    private void Write(SavedMap saved)
    {
        Line("actorsat-map"u8, SavedMap.Version);
        Line("original"u8, saved.Original.HighestName, saved.Original.Hash);
        Line("simplified"u8, saved.Simplified.HighestName, saved.Simplified.Hash);
        for (int variable = 1; variable < saved.Map.Inside.Length; variable++)
        {
            int name = variable < saved.Names.Length ? saved.Names[variable] : 0, inside = saved.Map.Inside[variable];
            if (inside >= 0)
                Line("v"u8, name, Lit.ToSigned(inside));
            else
                Line(inside == VariableNames.True ? "t"u8 : "f"u8, name);
        }
        foreach (var clause in saved.Map.Removed.NewestFirst().Reverse())
        {
            Keyword("r"u8);
            foreach (int literal in clause.AsSpan())
                Number(literal);
            Number(0);
            output.Write("\n"u8);
        }
        Line("end"u8, checksum.Value);
        output.Flush();
    }

    private void Line(ReadOnlySpan<byte> keyword, params ReadOnlySpan<long> numbers)
    {
        Keyword(keyword);
        foreach (long number in numbers)
            Number(number);
        output.Write("\n"u8);
    }

    private void Keyword(ReadOnlySpan<byte> keyword)
    {
        checksum.Add(keyword[0]);
        output.Write(keyword);
    }

    private void Number(long number)
    {
        checksum.Add(number);
        Span<byte> text = stackalloc byte[24];
        text[0] = (byte)' ';
        Utf8Formatter.TryFormat(number, text[1..], out int length);
        output.Write(text[..(length + 1)]);
    }
}
