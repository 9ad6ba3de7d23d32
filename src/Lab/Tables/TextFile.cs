using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Tables;

/// <summary>Reads text as people save it: UTF-8, or what a byte-order mark says. Code pages are not guessed.</summary>
internal static class TextFile
{
    private const int MostBytes = 512 << 20;

    // UTF-32 comes before UTF-16, whose mark starts the same way.
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>
    /// For text that may be large, compressed, or "-" for standard input. Each call of the result reads it from the start.
    /// A plain file stays on the disk, since filling memory with it would take longer than parsing it.
    /// </summary>
    public static Func<TextReader> Open(string path)
    {
        using var input = InputFile.Open(path);
        string name = InputFile.NameOf(path);
        bool regular = path != InputFile.StandardInput && FileStatus.Of(path).Kind == FileKind.Regular;
        long size = regular ? new FileInfo(path).Length : 0;
        if (regular && size <= MostBytes && IsPlainUtf8(path))
            return () => Utf8Reader(InputFile.Open(path));

        string text = Decode(ReadToEnd(input, size, name), name);
        return () => new StringReader(text);
    }

    public static ReadOnlySpan<byte> ReadBytes(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return ReadToEnd(file, file.CanSeek ? file.Length : 0, path);
        }
        catch (Exception error) when (FileFault.Is(error) || error is ArgumentException)
        {
            throw FileFault.Reading(path, error);
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        byte[] start = bytes[..Math.Min(bytes.Length, 4)].ToArray();
        var encoding = Array.Find(MarkedEncodings, marked => start.AsSpan().StartsWith(marked.Preamble)) ?? StrictUtf8;
        try
        {
            string text = encoding.GetString(bytes).TrimStart('\uFEFF');
            return text.Contains('\0')
                ? throw new UserException($"{name}: this is not text, or is UTF-16 without a byte-order mark; save it as UTF-8")
                : text;
        }
        catch (DecoderFallbackException error)
        {
            int line = 1 + bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n');
            throw new UserException($"{name}:{line}: this is not UTF-8 text; save it as UTF-8", error);
        }
    }

    private static ReadOnlySpan<byte> ReadToEnd(Stream input, long expectedSize, string name)
    {
        UserException TooLarge() => new($"{name}: this may have at most {MostBytes >> 20} MB of text");
        using var bytes = new MemoryStream(expectedSize <= MostBytes ? (int)expectedSize : throw TooLarge());
        byte[] block = new byte[1 << 16];
        while (input.Read(block) is > 0 and int length)
            bytes.Write(block, 0, bytes.Length + length <= MostBytes ? length : throw TooLarge());
        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private static StreamReader Utf8Reader(Stream bytes) =>
        new(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

    private static bool IsPlainUtf8(string path)
    {
        using var reader = Utf8Reader(InputFile.Open(path));
        char[] block = new char[1 << 16];
        for (long left = new FileInfo(path).Length; reader.Read(block) is > 0 and int length;)
        {
            // Text that outgrows its file is compressed, and not worth unpacking twice.
            if (block.AsSpan(0, length).ContainsAny('\0', '\uFFFD') || (left -= length) < 0)
                return false;
        }
        return true;
    }
}
