using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using SharpCompress.Compressors.ZStandard.Unsafe;

namespace ActorSat.Solver.IO;

internal enum CompressionFormat
{
    Gzip,
    Bzip2,
    Xz,
    Lzma,
    Zstd,
}

/// <summary>
/// Decodes concatenated compressed parts until the source is used up. The libraries stop silently after a first part or at
/// unknown bytes, so this class starts a decoder for whatever remains, and turns each of their failures into one message.
/// Library types appear only in methods of their own, so that gzip does not load SharpCompress.
/// </summary>
internal sealed class DecodingStream(LookaheadStream source, CompressionFormat format, string name) : ForwardStream
{
    private readonly ExactReader exact = new(source);
    private readonly byte[] decoded = new byte[1 << 16];
    private Stream? part;
    private long partLength;
    private UserException? failure;

    public override int Read(Span<byte> buffer)
    {
        if (failure is not null)
            throw failure;
        try
        {
            int count = buffer.IsEmpty ? 0 : Decode(Math.Min(buffer.Length, decoded.Length));
            decoded.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // On bad data the decoders throw nearly anything, index errors included.
            string cause = exact.RanOut ? "is cut short" : source.AtEnd ? "is cut short or damaged" : "is damaged";
            failure = error as UserException
                ?? new UserException($"{name}: the {format.ToString().ToLowerInvariant()} compressed data {cause}", error);
            throw failure;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            part?.Dispose();
            exact.Dispose();
            source.Dispose();
        }
        base.Dispose(disposing);
    }

    private int Decode(int most)
    {
        while (part is not null || !source.AtEnd)
        {
            part ??= OpenPart();
            int count = part.Read(decoded, 0, most);
            partLength += count;
            if (count > 0)
                return count;
            if (exact.RanOut)
                throw new EndOfStreamException();
            if (format == CompressionFormat.Xz)
                FinishXz(part);
            part.Dispose();
            (part, partLength) = (null, 0);
        }
        return 0;
    }

    private Stream OpenPart() => format switch
    {
        CompressionFormat.Gzip => new CheckedGzipStream(source),
        CompressionFormat.Bzip2 => OpenBzip2(),
        CompressionFormat.Xz => OpenXz(),
        CompressionFormat.Lzma => OpenLzma(),
        _ => OpenZstd(),
    };

#pragma warning disable CA1859 // A library type in a signature would load its assembly for every format.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Stream OpenBzip2() => source.Peek(3).SequenceEqual("BZh"u8)
        ? BZip2Stream.Create(exact, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true)
        : throw new InvalidDataException("Unknown bytes follow a bzip2 stream.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Stream OpenXz() => new XZStream(exact);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Stream OpenLzma()
    {
        var header = new byte[13];
        exact.ReadExactly(header);
        long length = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(5));
        return LzmaStream.Create(header[..5], exact, inputSize: -1, length, leaveOpen: true);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Stream OpenZstd()
    {
        var frames = new DecompressionStream(source, checkEndOfStream: true, leaveOpen: true);
        // Admits files made with --long=31.
        frames.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, Environment.Is64BitProcess ? 31 : 30);
        return frames;
    }
#pragma warning restore CA1859

    // The library takes a zeroed block header for the index, and does not compare the index with what it decoded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FinishXz(Stream finished)
    {
        ulong listed = 0;
        foreach (var block in ((XZStream)finished).Index.Records)
            listed += block.UncompressedSize;
        if (listed != (ulong)partLength)
            throw new InvalidDataException("The xz index disagrees with the blocks.");
        while (source.Peek(4) is [0, 0, 0, 0])
            source.ReadExactly(decoded, 0, 4);
    }

    /// <summary>For decoders that take a short read for a full one, and the end of the input for more data.</summary>
    private sealed class ExactReader(LookaheadStream source) : ForwardStream
    {
        public bool RanOut { get; private set; }

        public override long Position => source.Position;

        public override int ReadByte() => source.ReadByte() is >= 0 and int value ? value : throw RunOut();

        public override int Read(Span<byte> buffer) =>
            source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length
                ? buffer.Length
                : throw RunOut();

        private EndOfStreamException RunOut()
        {
            RanOut = true;
            return new EndOfStreamException();
        }
    }
}
