using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>A proof that cannot be parsed. The message names the place.</summary>
internal sealed class MalformedProofException(string message) : Exception(message);

/// <summary>Streams the steps of a DRAT proof, binary or text.</summary>
internal sealed class ProofReader(Stream stream, string name, long formulaClauses) : IDisposable
{
    private const int BufferSize = 1 << 16;
    private const int EndOfFile = -1;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
    private readonly List<int> literals = [];
    private bool? isBinary;
    private bool exhausted;
    private int next;
    private int end;
    private long bufferOffset;
    private long line = 1;

    /// <summary>What the file's start looks like, if not like DRAT.</summary>
    public string? OtherFormat { get; private set; }

    public bool IsDeletion { get; private set; }

    /// <summary>The current step's literals, signed and in the user's numbers.</summary>
    public ReadOnlySpan<int> Literals => CollectionsMarshal.AsSpan(literals);

    /// <summary>Where the current step starts: a byte offset in a binary proof, a line in a text one.</summary>
    public long Place { get; private set; }

    public string Describe(long place) => isBinary == true ? $"{name}: byte {place}" : $"{name}:{place}";

    /// <summary>Moves to the next step. False at the end of the proof.</summary>
    public bool Read()
    {
        literals.Clear();
        isBinary ??= DetectBinary();
        return isBinary.Value ? ReadBinaryStep() : ReadTextStep();
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private bool DetectBinary()
    {
        Refill();
        var start = buffer.AsSpan(0, end);
        if (start is [0xEF, 0xBB, 0xBF, ..])
            next = 3;
        OtherFormat = ProofFormats.NameOf(start[next..], exhausted, formulaClauses);
        if (start is not [(byte)'d', ..])
            return start is [(byte)'a', ..];

        // Both formats can open with 'd', and binary literals can look like text. But only a binary step ends in a
        // zero byte, and one too long to end within the buffer has the high bit set in about half its bytes or more.
        if (start.Contains((byte)0))
            return true;
        int highBytes = 0;
        foreach (byte symbol in start)
            highBytes += symbol >> 7;
        return end == BufferSize && highBytes > end / 3;
    }

    private bool ReadBinaryStep()
    {
        Place = bufferOffset + next;
        int kind = Take();
        if (kind == EndOfFile)
            return false;
        if (kind is not ('a' or 'd'))
            throw Malformed(Place, $"expected 'a' or 'd' to start a step, but found {Show(kind)}");
        IsDeletion = kind == 'd';
        for (int literal; (literal = ReadBinaryLiteral()) != 0;)
            literals.Add(literal);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadBinaryLiteral()
    {
        long code = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7)
        {
            part = Take();
            if (part == EndOfFile)
                throw Truncated();
            code |= (long)(part & 0x7F) << shift;
            if (shift == 28 && part > 0x0F)
                throw VariableTooLarge(Place);
        }
        if (code == 1)
            throw Malformed(Place, "-0 is not a literal");
        return (code & 1) == 0 ? (int)(code >> 1) : -(int)(code >> 1);
    }

    private bool ReadTextStep()
    {
        int first = SkipToStep();
        if (first == EndOfFile)
            return false;
        Place = line;
        IsDeletion = first == 'd';
        if (IsDeletion)
            next++;
        for (int literal; (literal = ReadTextLiteral()) != 0;)
            literals.Add(literal);
        return true;
    }

    private int ReadTextLiteral()
    {
        bool negative = SkipToWord() == '-';
        if (negative)
            next++;
        int symbol = Peek();
        if (symbol == EndOfFile)
            throw Truncated();
        if (symbol is < '0' or > '9')
            throw Malformed(line, $"expected a literal, but found {Show(symbol)}");
        long variable = 0;
        for (; symbol is >= '0' and <= '9'; symbol = Peek())
        {
            variable = 10 * variable + (symbol - '0');
            if (variable > int.MaxValue)
                throw VariableTooLarge(line);
            next++;
        }
        if (symbol != EndOfFile && !IsSpace(symbol))
            throw Malformed(line, $"expected a space after a literal, but found {Show(symbol)}");
        if (negative && variable == 0)
            throw Malformed(line, "-0 is not a literal");
        return negative ? -(int)variable : (int)variable;
    }

    /// <summary>Also skips what solvers print around a proof: 'o', 's' and 'v' lines, and MiniSat's tables.</summary>
    private int SkipToStep()
    {
        int first;
        while ((first = SkipToWord()) is 'o' or 's' or 'v' or 'W' or '=' or '|')
        {
            while (Peek() is not ('\n' or EndOfFile))
                next++;
        }
        return first;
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

    private MalformedProofException VariableTooLarge(long place) => Malformed(place, $"a variable exceeds {int.MaxValue}");

    private MalformedProofException Malformed(long place, string problem) => new($"{Describe(place)}: {problem}");
}
