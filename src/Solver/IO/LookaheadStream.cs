namespace ActorSat.Solver.IO;

/// <summary>A buffered input whose next bytes can be inspected, even on a pipe. Read failures name the file.</summary>
internal sealed class LookaheadStream(Stream source, string name, bool leaveOpen) : ForwardStream
{
    private readonly byte[] held = new byte[1 << 14];
    private int start;
    private int end;
    private long fetched;
    private bool ended;

    /// <summary>The number of bytes read so far.</summary>
    public override long Position => fetched - (end - start);

    public bool AtEnd => Peek(1).IsEmpty;

    /// <summary>The next <paramref name="count"/> bytes, left unread. There are fewer only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            held.AsSpan(start, end - start).CopyTo(held);
            (start, end) = (0, end - start);
            while (end < count && !ended)
                end += Fetch(held.AsSpan(end));
        }
        return held.AsSpan(start, Math.Min(count, end - start));
    }

    public override int ReadByte() => start < end || !AtEnd ? held[start++] : -1;

    public override int Read(Span<byte> buffer)
    {
        if (start == end && buffer.Length >= held.Length)
            return Fetch(buffer);
        if (AtEnd)
            return 0;
        int count = Math.Min(buffer.Length, end - start);
        held.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
            source.Dispose();
        base.Dispose(disposing);
    }

    private int Fetch(Span<byte> buffer)
    {
        try
        {
            // A terminal reports its end only once, and would wait again if asked again.
            int count = ended ? 0 : source.Read(buffer);
            ended = count == 0;
            fetched += count;
            return count;
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(name, error);
        }
    }
}
