using System.IO.Compression;
using System.Runtime.CompilerServices;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.ZStandard;

namespace ActorSat.Solver.IO;

/// <summary>Compresses an output as its name says. Library types stay in methods of their own, to load on demand.</summary>
internal static class Compression
{
    // The usual 6 takes twice the time, in the one thread that writes all workers' proof.
    private const int GzipLevel = 3;

    /// <summary>Whether the name ends as that of a compressed file or an archive does.</summary>
    public static bool IsNamed(string path) => CanWrite(path)
        || SuffixOf(path) is ".xz" or ".lzma" or ".lz" or ".lz4" or ".lzo" or ".br" or ".z" or ".7z" or ".zip" or ".rar";

    public static bool CanWrite(string path) => SuffixOf(path) is ".gz" or ".bz2" or ".zst" or ".zstd";

    /// <summary>The file itself, unless <see cref="CanWrite"/>. Disposing the result completes the data and closes it.</summary>
    public static Stream Open(Stream file, string path) => SuffixOf(path) switch
    {
        ".gz" => new BufferedStream(OpenGzip(file)),
        ".bz2" => new BufferedStream(OpenBzip2(file)),
        ".zst" or ".zstd" => new BufferedStream(OpenZstd(file)),
        _ => file,
    };

    private static string SuffixOf(string path) => Path.GetExtension(path).ToLowerInvariant();

#pragma warning disable CA1859 // A library type in a signature would load its assembly for every output.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream OpenGzip(Stream file) => new GzipOutput(file);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream OpenBzip2(Stream file) =>
        BZip2Stream.Create(file, SharpCompress.Compressors.CompressionMode.Compress, decompressConcatenated: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream OpenZstd(Stream file) => new CompressionStream(file, leaveOpen: false);
#pragma warning restore CA1859

    /// <summary>Given no data, the library leaves an empty file, which gzip takes for one that is cut short.</summary>
    private sealed class GzipOutput(Stream file) : GZipStream(file, new ZLibCompressionOptions { CompressionLevel = GzipLevel })
    {
        private bool written;

        public override void Write(byte[] buffer, int offset, int count)
        {
            written |= count > 0;
            base.Write(buffer, offset, count);
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !written)
                BaseStream.Write([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
            written = true;
            base.Dispose(disposing);
        }
    }
}
