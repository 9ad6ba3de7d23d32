using System.Text;
using ActorSat.Solver;

namespace ActorSat.Lab.Tables;

/// <summary>Reads text as people save it: UTF-8, or what a byte-order mark says. Code pages are not guessed.</summary>
internal static class TextFile
{
    // UTF-32 comes before UTF-16, whose mark starts the same way.
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Read(string path) => Decode(ReadBytes(path), path);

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

    public static string Decode(byte[] bytes, string name)
    {
        var encoding = Array.Find(MarkedEncodings, marked => bytes.AsSpan().StartsWith(marked.Preamble)) ?? StrictUtf8;
        try
        {
            string text = encoding.GetString(bytes).TrimStart('\uFEFF');
            return text.Contains('\0')
                ? throw new UserException($"{name}: this is not text, or is UTF-16 without a byte-order mark; save it as UTF-8")
                : text;
        }
        catch (DecoderFallbackException error)
        {
            int line = 1 + bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n');
            throw new UserException($"{name}:{line}: this is not UTF-8 text; save it as UTF-8", error);
        }
    }
}
