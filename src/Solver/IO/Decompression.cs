using System.Buffers.Binary;
using System.Numerics;

namespace ActorSat.Solver.IO;

/// <summary>Tells gzip, bzip2, xz, lzma and zstd by their first bytes. Plain input loads no compression library.</summary>
internal static class Decompression
{
    // Web servers sometimes compress a compressed file again.
    private const int MostLayers = 4;
    private const int TarMagicOffset = 257;
    private const int TarMagicLength = 6;
    private const int LongestDamageSearch = 64 << 20;

    /// <summary>
    /// The decompressed bytes of <paramref name="input"/>, which need not seek. Reading returns 0 only after all of it has
    /// been verified; damage, truncation and archives are a <see cref="UserException"/> that gives <paramref name="name"/>.
    /// </summary>
    public static Stream Open(Stream input, string name, bool leaveOpen = false)
    {
        var source = new LookaheadStream(input, name, leaveOpen);
        try
        {
            // A dialogue on a pipe may be shorter than the header of an archive, and must not wait for more.
            if (source.Peek(2) is [(byte)'p' or (byte)'c', (byte)' ' or (byte)'\n' or (byte)'\r'])
                return source;
            for (int layers = 0; ; layers++)
            {
                var head = source.Peek(TarMagicOffset + TarMagicLength);
                if (Refusal(head) is { } refusal)
                    throw new UserException($"{name}: {refusal}");
                if (FormatOf(head) is not { } format)
                    return layers == 0 ? source : new Decompressed(source);
                if (layers == MostLayers)
                    throw new UserException($"{name}: it is compressed more than {MostLayers} times over; unpack it first");
                source = new LookaheadStream(new DecodingStream(source, format, name), name, leaveOpen: false);
            }
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Call this on finding nonsense in a stream from <see cref="Open"/>. Checksums follow the data, so it reads on
    /// for a while, and throws if the true cause is damage.
    /// </summary>
    public static void ThrowIfDamaged(Stream opened, CancellationToken cancellation)
    {
        if (opened is not Decompressed)
            return;
        var scratch = new byte[1 << 16];
        for (int total = 0, count = 1; count > 0 && total < LongestDamageSearch; total += count)
        {
            cancellation.ThrowIfCancellationRequested();
            count = opened.Read(scratch);
        }
    }

    private static CompressionFormat? FormatOf(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => CompressionFormat.Gzip,
        [(byte)'B', (byte)'Z', (byte)'h', ..] => CompressionFormat.Bzip2,
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => CompressionFormat.Xz,
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => CompressionFormat.Zstd,
        _ => IsLzma(head) ? CompressionFormat.Lzma : null,
    };

    // The format has no magic number: only settings, a dictionary size, a length (-1 if unknown) and a zero.
    private static bool IsLzma(ReadOnlySpan<byte> head)
    {
        if (head is [0x5D, 0, 0, ..])
            return true;
        if (head.Length < 14 || head[0] >= 9 * 5 * 5 || head[13] != 0)
            return false;
        uint dictionary = BinaryPrimitives.ReadUInt32LittleEndian(head[1..]);
        long length = BinaryPrimitives.ReadInt64LittleEndian(head[5..]);
        return dictionary >= 4096 && dictionary >> BitOperations.TrailingZeroCount(dictionary) is 1 or 3
            && length is >= -1 and < 1L << 38;
    }

    private static string? Refusal(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => Archive("zip"),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => Archive("7z"),
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => Archive("rar"),
        [0x1F, 0x9D, ..] => Unsupported("compress (.Z)"),
        [0x04, 0x22, 0x4D, 0x18, ..] => Unsupported("lz4"),
        [(byte)'L', (byte)'Z', (byte)'I', (byte)'P', 1, ..] => Unsupported("lzip"),
        _ => IsTar(head) ? Archive("tar") : null,
    };

    // The NUL of a padded header field tells an archive from a comment on mustard.
    private static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length > TarMagicOffset && head[TarMagicOffset - 1] == 0 && head[TarMagicOffset..].StartsWith("ustar"u8);

    private static string Archive(string kind) => $"it is a {kind} archive; extract the file from it first";

    private static string Unsupported(string kind) =>
        $"it is compressed with {kind}; unpack it first, or use gzip, bzip2, xz, lzma or zstd";

    /// <summary>Marks a stream as one whose damage may show only further on.</summary>
    private sealed class Decompressed(LookaheadStream content) : ForwardStream
    {
        public override int ReadByte() => content.ReadByte();

        public override int Read(Span<byte> buffer) => content.Read(buffer);

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                content.Dispose();
            base.Dispose(disposing);
        }
    }
}
