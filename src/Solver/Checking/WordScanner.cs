using System.Buffers;

namespace ActorSat.Solver.Checking;

/// <summary>Splits text into lines and words without holding a line, since a model can be one line of gigabytes.</summary>
internal sealed class WordScanner(TextReader text) : IDisposable
{
    private const int LongestWord = 32;

    private readonly char[] buffer = ArrayPool<char>.Shared.Rent(1 << 14);
    private readonly char[] word = new char[LongestWord];
    private int next;
    private int end;

    public long Line { get; private set; } = 1;

    /// <summary>The next word of this line, cut short if long; empty at its end. Valid until the next call.</summary>
    public ReadOnlySpan<char> NextWord()
    {
        while (Peek() is ' ' or '\t')
            next++;
        int length = 0;
        for (int symbol; (symbol = Peek()) is not (' ' or '\t' or '\r' or '\n' or -1); next++)
        {
            if (length < LongestWord)
                word[length++] = (char)symbol;
            else
                word[^1] = '~'; // What is left of a number must not read as another number.
        }
        return word.AsSpan(0, length);
    }

    /// <summary>Skips the rest of this line. False if no line follows.</summary>
    public bool NextLine()
    {
        int symbol;
        while ((symbol = Peek()) is not ('\r' or '\n' or -1))
            next++;
        if (symbol < 0)
            return false;
        next++;
        if (symbol == '\r' && Peek() == '\n')
            next++;
        Line++;
        return true;
    }

    public void Dispose() => ArrayPool<char>.Shared.Return(buffer);

    private int Peek() => next < end || Refill() ? buffer[next] : -1;

    private bool Refill()
    {
        (next, end) = (0, text.Read(buffer));
        return end > 0;
    }
}
