using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace ActorSat.Solver.Files;

/// <summary>
/// Splits the text of the DIMACS family into blank-separated tokens and counts lines (LF, CRLF or CR).
/// <see cref="Next"/> reads any one token; <see cref="ReadPlainNumbers"/> reads the ordinary bulk of a file at speed.
/// </summary>
internal sealed class Tokenizer(Stream text, CancellationToken cancellation)
{
    /// <summary>A longer token is no number, and only its start is read.</summary>
    public const int LongestToken = 64;

    private const int LongestShown = 32;

    // The fast loop looks this far past the start of a token, and leaves the end of a buffer to Next.
    private const int Lookahead = 16;
    private const ulong Blanks = 1UL << ' ' | 1UL << '\t' | 1UL << '\n' | 1UL << '\v' | 1UL << '\f' | 1UL << '\r';

    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private readonly byte[] token = new byte[LongestToken + 1];
    private int tokenLength;
    private int position;
    private int end;
    private long currentLine = 1;

    /// <summary>The line of the last token or number read, or 0 before the first.</summary>
    public long Line { get; private set; }

    /// <summary>Whether the token from <see cref="Next"/> is the first on its line.</summary>
    public bool StartsLine { get; private set; }

    public ReadOnlySpan<byte> Token => token.AsSpan(0, tokenLength);

    /// <summary>Moves to the next token. False at the end of the text.</summary>
    public bool Next()
    {
        tokenLength = 0;
        while (tokenLength == 0)
        {
            SkipBlanks();
            if (Peek() < 0)
                return false;
            while (tokenLength < token.Length && Peek() is >= 0 and int next && !IsBlank(next))
            {
                token[tokenLength++] = buffer[position++];
                // A byte-order mark is dropped before any token, as joined files have them inside.
                if (Token is [0xEF, 0xBB, 0xBF])
                    tokenLength = 0;
            }
        }
        StartsLine = Line != currentLine;
        Line = currentLine;
        return true;
    }

    /// <summary>Moves to the next token only if it is on this line.</summary>
    public bool NextOnLine()
    {
        while (Peek() is ' ' or '\t' or '\v' or '\f')
            position++;
        return Peek() is not ('\n' or '\r') && Next();
    }

    /// <summary>Skips the rest of the line, whatever its bytes and length.</summary>
    public void SkipLine()
    {
        while (Peek() >= 0)
        {
            int found = buffer.AsSpan(position, end - position).IndexOfAny((byte)'\n', (byte)'\r');
            position = found < 0 ? end : position + found;
            if (found >= 0)
                return;
        }
    }

    /// <summary>Whether the token is <paramref name="word"/>, in either case.</summary>
    public bool Is(ReadOnlySpan<byte> word) => Ascii.EqualsIgnoreCase(Token, word);

    /// <summary>Amid a clause, 'c3' is more likely a mistyped literal, and skipping its line would merge two clauses.</summary>
    public bool StartsComment(bool amidClause) =>
        Token[0] is (byte)'c' or (byte)'C' && (StartsLine || !amidClause || tokenLength == 1);

    /// <summary>
    /// Reads the token as digits after an optional sign. Values beyond 64 bits stop at ±<see cref="long.MaxValue"/>.
    /// </summary>
    public bool TryGetNumber(out long number)
    {
        number = 0;
        var digits = Token is [(byte)'-' or (byte)'+', ..] ? Token[1..] : Token;
        if (digits.IsEmpty || tokenLength > LongestToken)
            return false;
        foreach (byte digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
                return false;
            number = number >= long.MaxValue / 10 ? long.MaxValue : 10 * number + (digit - '0');
        }
        if (Token[0] == '-')
            number = -number;
        return true;
    }

    /// <summary>The token in quotes, shortened, and with all but printable ASCII escaped.</summary>
    public string Quoted()
    {
        var shown = new StringBuilder("'");
        var rest = Token;
        while (!rest.IsEmpty && shown.Length <= LongestShown)
        {
            Rune.DecodeFromUtf8(rest, out var character, out int length);
            if (character.Value is >= ' ' and <= '~')
                shown.Append((char)character.Value);
            else if (length == 1)
                shown.Append(CultureInfo.InvariantCulture, $"\\x{rest[0]:X2}");
            else
                shown.Append(CultureInfo.InvariantCulture, $"\\u{character.Value:X4}");
            rest = rest[length..];
        }
        return shown.Append(rest.IsEmpty ? "'" : "...'").ToString();
    }

    /// <summary>
    /// Reads numbers from the present buffer, and returns how many. It stops before anything that needs a decision:
    /// a word, a plus sign, a leading zero, -0, a magnitude above <paramref name="largest"/>, or a 0 that follows a 0
    /// (<paramref name="afterZero"/> says whether the first number does).
    /// </summary>
    public unsafe int ReadPlainNumbers(Span<int> numbers, int largest, bool afterZero)
    {
        int count = 0;
        long line = currentLine, numberLine = Line, previous = afterZero ? 0 : 1;
        fixed (byte* start = buffer)
        {
            byte* at = start + position, stop = start + end - Lookahead;
            while (at < stop && (uint)count < (uint)numbers.Length)
            {
                int first = *at;
                if (first <= ' ')
                {
                    if (!IsBlank(first))
                        break;
                    if (first == '\n' || (first == '\r' && at[1] != '\n'))
                        line++;
                    at++;
                    continue;
                }

                // Signs and lengths are unpredictable, so eight bytes are classified and converted without a branch.
                int negative = first == '-' ? 1 : 0;
                ulong digits = Unsafe.ReadUnaligned<ulong>(at + negative);
                digits = (BitConverter.IsLittleEndian ? digits : BinaryPrimitives.ReverseEndianness(digits)) ^ 0x3030303030303030;
                int length = BitOperations.TrailingZeroCount(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >> 3;
                long value = ValueOf(digits << (64 - 8 * length));
                byte* after = at + negative + length;
                if (length == 8 && (uint)(*after - '0') <= 9)
                    value = 10 * value + (*after++ - '0');

                int separator = *after;
                bool paddedOrSignedZero = (byte)digits == 0 & length + negative > 1;
                if (length == 0 || paddedOrSignedZero || !IsBlank(separator) || value > largest || (value | previous) == 0)
                    break;
                numbers[count++] = ((int)value ^ -negative) + negative;
                previous = value;
                numberLine = line;
                line += separator == '\n' ? 1 : 0;
                at = after + 1;
                if (separator == '\r' && *at != '\n')
                    line++;
            }
            position = (int)(at - start);
        }
        (currentLine, Line) = (line, numberLine);
        return count;
    }

    // Eight digit values, the most significant in the lowest byte, are merged into pairs, then fours, then one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueOf(ulong digits)
    {
        ulong pairs = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
        ulong fours = (pairs * 100 + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)(fours * 10000 + (fours >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(int character) => character <= ' ' && (Blanks >> character & 1) != 0;

    private void SkipBlanks()
    {
        while (Peek() is >= 0 and int next && IsBlank(next))
        {
            position++;
            if (next == '\n' || (next == '\r' && Peek() != '\n'))
                currentLine++;
        }
    }

    private int Peek() => position < end || Refill() ? buffer[position] : -1;

    private bool Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        (position, end) = (0, text.Read(buffer));
        return end > 0;
    }
}
