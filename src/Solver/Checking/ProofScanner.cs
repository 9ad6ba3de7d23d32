using System.Buffers;
using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>A proof that cannot be parsed. The message names the place.</summary>
internal sealed class MalformedProofException(string message) : Exception(message);

/// <summary>Streams the letters and numbers of a DRAT or LRAT proof, binary or text.</summary>
internal sealed class ProofScanner : IDisposable
{
    private const int BufferSize = 1 << 16;
    private const int LongestStart = 1 << 28, ListsCompared = 32;
    private const int EndOfFile = -1;
    private const long HighestId = (1L << 55) - 1;

    private readonly Stream stream;
    private readonly int first;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
    private bool exhausted;
    private int next;
    private int end;
    private long bufferOffset;
    private long line = 1;

    public ProofScanner(Stream stream, string name, long formulaClauses)
    {
        (this.stream, Name) = (stream, name);
        Refill();
        while (!exhausted && end < LongestStart && !ShowsFormat(buffer.AsSpan(0, end)))
            ReadFurther();
        var start = buffer.AsSpan(0, end);
        next = first = start is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        OtherFormat = ProofFormats.NameOf(start[next..], exhausted, formulaClauses);
        (IsBinary, IsShort) = (DetectBinary(start), exhausted);
    }

    public string Name { get; }

    /// <summary>What the file's start looks like, if not like DRAT.</summary>
    public string? OtherFormat { get; }

    public bool IsBinary { get; }

    /// <summary>Whether the whole proof is in the buffer, so that it can be read again.</summary>
    public bool IsShort { get; }

    /// <summary>Where the current step starts: a byte offset in a binary proof, a line in a text one.</summary>
    public long Place { get; private set; }

    public string Describe(long place) => IsBinary ? $"{Name}: byte {place}" : $"{Name}:{place}";

    /// <summary>Only for a short proof.</summary>
    public void Rewind() => (next, line) = (first, 1);

    /// <summary>Moves to the next step. False at the end of the proof.</summary>
    public bool BeginStep()
    {
        int symbol = IsBinary ? Peek() : SkipToStep();
        Place = IsBinary ? bufferOffset + next : line;
        return symbol != EndOfFile;
    }

    /// <summary>Takes the letter that tells a deletion from a lemma. In text, a lemma has none.</summary>
    public bool TakeDeletion()
    {
        int letter = IsBinary ? Peek() : SkipToWord();
        if (IsBinary && letter is not ('a' or 'd'))
            throw Malformed(Place, $"expected 'a' or 'd' to start a step, but found {Show(letter)}");
        next += IsBinary || letter == 'd' ? 1 : 0;
        return letter == 'd';
    }

    /// <summary>Signed and in the user's numbers, or 0 at the end of a clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadLiteral() => (int)(IsBinary ? ReadBinary(int.MaxValue) : ReadText(int.MaxValue));

    /// <summary>A clause's number, which may be negated, or 0 at the end of a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadId() => IsBinary ? ReadBinary(HighestId) : ReadText(HighestId);

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private static bool DetectBinary(ReadOnlySpan<byte> start)
    {
        if (start is not [(byte)'d', ..])
            return start is [(byte)'a', ..];

        // Both formats can open with 'd', and binary literals can look like text. But only a binary step ends in a
        // zero byte, and one too long to end within the buffer has the high bit set in about half its bytes or more.
        if (start.Contains((byte)0))
            return true;
        int highBytes = 0;
        foreach (byte symbol in start)
            highBytes += symbol >> 7;
        return start.Length >= BufferSize && highBytes > start.Length / 3;
    }

    // A proof may open with one very long deletion, and in binary only lemmas tell LRAT from DRAT.
    private static bool ShowsFormat(ReadOnlySpan<byte> start)
    {
        if (!DetectBinary(start))
            return start.Contains((byte)'\n');
        int lemma = start[0] == 'a' ? 0 : start.IndexOf("\0a"u8);
        return lemma >= 0 && start[lemma..].Count((byte)0) >= ListsCompared;
    }

    private void ReadFurther()
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(2 * end);
        buffer.AsSpan(0, end).CopyTo(larger);
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = larger;
        int read = stream.ReadAtLeast(buffer.AsSpan(end, end), end, throwOnEndOfStream: false);
        (exhausted, end) = (read < end, end + read);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadBinary(long highest)
    {
        long code = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7)
        {
            part = Take();
            if (part == EndOfFile)
                throw Truncated();
            code |= (long)(part & 0x7F) << shift;
            if (shift >= 28 && (code >> 1 > highest || (part >= 0x80 && 1L << (shift + 6) > highest)))
                throw TooLarge(Place, highest);
        }
        if (code == 1)
            throw Malformed(Place, $"-0 is not {KindOf(highest)}");
        return (code & 1) == 0 ? code >> 1 : -(code >> 1);
    }

    private long ReadText(long highest)
    {
        bool negative = SkipToWord() == '-';
        if (negative)
            next++;
        int symbol = Peek();
        if (symbol == EndOfFile)
            throw Truncated();
        if (symbol is < '0' or > '9')
            throw Malformed(line, $"expected {KindOf(highest)}, but found {Show(symbol)}");
        long number = 0;
        for (; symbol is >= '0' and <= '9'; symbol = Peek())
        {
            number = 10 * number + (symbol - '0');
            if (number > highest)
                throw TooLarge(line, highest);
            next++;
        }
        if (symbol != EndOfFile && !IsSpace(symbol))
            throw Malformed(line, $"expected a space after {KindOf(highest)}, but found {Show(symbol)}");
        if (negative && number == 0)
            throw Malformed(line, $"-0 is not {KindOf(highest)}");
        return negative ? -number : number;
    }

    private static string KindOf(long highest) => highest == HighestId ? "a clause's number" : "a literal";

    /// <summary>Also skips what solvers print around a proof: 'o', 's' and 'v' lines, and MiniSat's tables.</summary>
    private int SkipToStep()
    {
        int symbol;
        while ((symbol = SkipToWord()) is 'o' or 's' or 'v' or 'W' or '=' or '|')
        {
            while (Peek() is not ('\n' or EndOfFile))
                next++;
        }
        return symbol;
    }

    /// <summary>Skips spaces and comments, and returns the byte after them without taking it.</summary>
    private int SkipToWord()
    {
        for (bool inComment = false; ; next++)
        {
            int symbol = Peek();
            if (symbol == '\n')
                (line, inComment) = (line + 1, false);
            else if (symbol == 'c')
                inComment = true;
            else if (symbol == EndOfFile || !(inComment || IsSpace(symbol)))
                return symbol;
        }
    }

    private static bool IsSpace(int symbol) => symbol is ' ' or (>= '\t' and <= '\r');

    private static string Show(int symbol) => symbol is > ' ' and <= '~' ? $"'{(char)symbol}'" : $"the byte 0x{symbol:X2}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => next < end || Refill() ? buffer[next] : EndOfFile;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take() => next < end || Refill() ? buffer[next++] : EndOfFile;

    private bool Refill()
    {
        if (exhausted)
            return false;
        bufferOffset += end;
        (next, end) = (0, stream.ReadAtLeast(buffer.AsSpan(0, BufferSize), BufferSize, throwOnEndOfStream: false));
        exhausted = end < BufferSize;
        return end > 0;
    }

    private MalformedProofException Truncated() => Malformed(Place, "the proof is cut off in the middle of this step");

    private MalformedProofException TooLarge(long place, long highest) =>
        Malformed(place, $"{(highest == HighestId ? "a clause's number" : "a variable")} exceeds {highest}");

    private MalformedProofException Malformed(long place, string problem) => new($"{Describe(place)}: {problem}");
}
