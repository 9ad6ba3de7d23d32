using System.IO.Compression;

namespace ActorSat.Solver.IO;

/// <summary>
/// <see cref="GZipStream"/> is fast and verifies checksums, but it ends quietly on truncated data and on a damaged member
/// header. So one known member is fed to it after the real ones: its content comes out only if all before it was whole.
/// </summary>
internal sealed class CheckedGzipStream : ForwardStream
{
    private readonly SealedSource source;
    private readonly GZipStream members;
    private MemoryStream? tail;

    public CheckedGzipStream(Stream compressed)
    {
        source = new SealedSource(compressed);
        members = new GZipStream(source, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal =>
    [
        0xFF, 0x65, 0x6E, 0x64, 0x20, 0x6F, 0x66, 0x20, 0x67, 0x7A, 0x69, 0x70, 0xFE, 0xFE, 0xFE, 0xFE, 0xFE, 0xFE,
        0xFE, 0xFE,
    ];

    private static ReadOnlySpan<byte> CompressedSeal =>
    [
        0x1F, 0x8B, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x03, 0xFB, 0x9F, 0x9A, 0x97, 0xA2, 0x90, 0x9F, 0xA6,
        0x90, 0x5E, 0x95, 0x59, 0xF0, 0x0F, 0x0A, 0x00, 0x1F, 0xA1, 0x6F, 0x28, 0x14, 0x00, 0x00, 0x00,
    ];

    public override int Read(Span<byte> buffer)
    {
        if (tail is null)
        {
            int count = members.Read(buffer);
            if (count > 0 && !source.ReachedSeal)
                return count;
            tail = VerifiedTail(buffer[..count]);
        }
        return tail.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            members.Dispose();
            source.Dispose();
            tail?.Dispose();
        }
        base.Dispose(disposing);
    }

    // After a truncation the seal decodes to noise, so nothing from here on is handed out unverified.
    private MemoryStream VerifiedTail(ReadOnlySpan<byte> start)
    {
        var rest = new MemoryStream();
        rest.Write(start);
        Span<byte> chunk = stackalloc byte[1024];
        for (int count; (count = members.Read(chunk)) > 0;)
            rest.Write(chunk[..count]);
        if (!rest.GetBuffer().AsSpan(0, (int)rest.Length).EndsWith(Seal))
            throw new InvalidDataException("The gzip data does not end with a whole member.");
        rest.SetLength(rest.Length - Seal.Length);
        rest.Position = 0;
        return rest;
    }

    private sealed class SealedSource(Stream compressed) : ForwardStream
    {
        private int sent;

        public bool ReachedSeal => sent > 0;

        public override int Read(Span<byte> buffer)
        {
            int count = ReachedSeal ? 0 : compressed.Read(buffer);
            if (count > 0)
                return count;
            count = Math.Min(buffer.Length, CompressedSeal.Length - sent);
            CompressedSeal.Slice(sent, count).CopyTo(buffer);
            sent += count;
            return count;
        }
    }
}
