using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ActorSat.Solver.Formats;

/// <summary>
/// Reads and decompresses a text on a thread of its own, a few blocks ahead of the <see cref="Tokenizer"/>. Whenever the
/// tokenizer lags, this thread converts a block's numbers too, so the two share the work whichever part is the dearer.
/// </summary>
internal sealed class ReadAhead : IDisposable
{
    private const int Blocks = 6;
    private const int BlockBytes = 1 << 17;

    private readonly BlockingCollection<Block> empty = [];
    private readonly BlockingCollection<Block> filled = [];
    private readonly Thread thread;
    private Block? current;

    private ReadAhead(Stream text, int largest)
    {
        for (int i = 0; i < Blocks; i++)
            empty.Add(new Block());
        thread = new Thread(() => Fill(text, largest)) { IsBackground = true, Name = "read-ahead" };
        thread.Start();
    }

    /// <param name="text">A read must not block for long, since disposing waits for it.</param>
    /// <param name="largest">Larger numbers are left to the tokenizer.</param>
    public static ReadAhead Start(Stream text, int largest) => new(text, largest);

    /// <summary>Takes the last block back. One of no bytes ends the text; a failed read is thrown in its turn.</summary>
    public Block Next()
    {
        if (current is not { Length: 0 })
        {
            if (current is not null)
                empty.Add(current);
            current = filled.Take();
        }
        current.Failure?.Throw();
        return current;
    }

    public void Dispose()
    {
        empty.CompleteAdding();
        thread.Join();
        empty.Dispose();
        filled.Dispose();
    }

    private void Fill(Stream text, int largest)
    {
        foreach (var block in empty.GetConsumingEnumerable())
        {
            block.Read(text);
            if (filled.Count > 0)
                block.Convert(largest);
            filled.Add(block);
            if (block.Length == 0)
                return;
        }
    }

    internal sealed class Block
    {
        public byte[] Text { get; } = GC.AllocateUninitializedArray<byte>(BlockBytes);

        public int[] Numbers { get; } = GC.AllocateUninitializedArray<int>(BlockBytes / 2);

        public int Length { get; private set; }

        /// <summary>The start of a line, from which <see cref="Run"/> has been converted into <see cref="Numbers"/>.</summary>
        public int Start { get; private set; }

        public PlainRun Run { get; private set; }

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Read(Stream text)
        {
            (Length, Start, Run) = (0, 0, default);
            try
            {
                Length = text.Read(Text);
            }
            catch (Exception error)
            {
                Failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        /// <summary>What came before is not known here, so a 0 at the start is left to the tokenizer.</summary>
        public void Convert(int largest)
        {
            Start = Text.AsSpan(0, Length).IndexOf((byte)'\n') + 1;
            Run = PlainNumbers.Read(Text.AsSpan(Start, Length - Start), Numbers, largest, afterZero: true);
        }
    }
}
