using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Formats;

/// <summary>How many numbers a stretch of text held, and its bytes and line breaks.</summary>
internal readonly record struct PlainRun(int Count, int Bytes, int Breaks, int BreaksBeforeLast);

/// <summary>Converts the ordinary bulk of a DIMACS file at speed.</summary>
internal static class PlainNumbers
{
    /// <summary>No number is read that starts in so many last bytes of the text.</summary>
    public const int Lookahead = 16;

    private const ulong Blanks = 1UL << ' ' | 1UL << '\t' | 1UL << '\n' | 1UL << '\v' | 1UL << '\f' | 1UL << '\r';

    /// <summary>
    /// Stops before anything that needs a decision: a word, a plus sign, a leading zero, -0, a magnitude above
    /// <paramref name="largest"/>, or a 0 that follows a 0 (<paramref name="afterZero"/> says whether the first number does).
    /// </summary>
    public static unsafe PlainRun Read(ReadOnlySpan<byte> text, Span<int> numbers, int largest, bool afterZero)
    {
        if (text.Length <= Lookahead)
            return default;
        int count = 0, breaks = 0, breaksBeforeLast = 0;
        long previous = afterZero ? 0 : 1;
        fixed (byte* start = text)
        {
            byte* at = start, stop = start + text.Length - Lookahead;
            while (at < stop && (uint)count < (uint)numbers.Length)
            {
                int first = *at;
                if (first <= ' ')
                {
                    if (!IsBlank(first))
                        break;
                    if (first == '\n' || (first == '\r' && at[1] != '\n'))
                        breaks++;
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
                breaksBeforeLast = breaks;
                breaks += separator == '\n' ? 1 : 0;
                at = after + 1;
                if (separator == '\r' && *at != '\n')
                    breaks++;
            }
            return new PlainRun(count, (int)(at - start), breaks, breaksBeforeLast);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(int character) => character <= ' ' && (Blanks >> character & 1) != 0;

    // Eight digit values, the most significant in the lowest byte, are merged into pairs, then fours, then one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueOf(ulong digits)
    {
        ulong pairs = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
        ulong fours = (pairs * 100 + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)(fours * 10000 + (fours >> 32));
    }
}
