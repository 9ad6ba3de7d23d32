using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Lab.Tables;

/// <summary>Reads text as people save it: UTF-8, or what a byte-order mark says. Code pages are not guessed.</summary>
internal static class TextFile
{
    // UTF-32 comes before UTF-16, whose mark starts the same way.
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>For text that may be large: it may be compressed, or "-" for standard input.</summary>
    public static string Read(string path, int mostBytes)
    {
        using var input = InputFile.Open(path);
        long size = File.Exists(path) ? new FileInfo(path).Length : 0;
        UserException TooLarge() => new($"{InputFile.NameOf(path)}: this may have at most {mostBytes >> 20} MB of text");
        using var bytes = new MemoryStream(size <= mostBytes ? (int)size : throw TooLarge());
        byte[] block = new byte[1 << 16];
        while (input.Read(block) is > 0 and int length)
            bytes.Write(block, 0, bytes.Length + length <= mostBytes ? length : throw TooLarge());
        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), InputFile.NameOf(path));
    }

    public static byte[] ReadBytes(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"{path}: cannot read it: {error.Message}", error);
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
}
