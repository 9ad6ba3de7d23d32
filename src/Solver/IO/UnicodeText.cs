using System.Text;

namespace ActorSat.Solver.IO;

/// <summary>Lets byte-wise readers take the wide encodings that Windows tools write.</summary>
internal static class UnicodeText
{
    /// <summary>
    /// Turns UTF-16 and UTF-32 into UTF-8, and passes other bytes unchanged. A byte-order mark stays, as a UTF-8 one.
    /// Disposing the result leaves <paramref name="input"/> open.
    /// </summary>
    public static Stream AsUtf8(Stream input, string name)
    {
        var source = new LookaheadStream(input, name, leaveOpen: true);
        // Without a mark, the zero bytes of two ASCII characters give the encoding away.
        Encoding? wide = source.Peek(4) switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return wide is null ? source : Encoding.CreateTranscodingStream(source, wide, Encoding.UTF8);
    }
}
