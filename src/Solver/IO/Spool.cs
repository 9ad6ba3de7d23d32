namespace ActorSat.Solver.IO;

/// <summary>
/// Holds what is written to it, in memory and then in a temporary file, until it is read back or told where to send it.
/// </summary>
internal sealed class Spool : ForwardStream
{
    private const int MostInMemory = 16 << 20;

    private Stream held = new MemoryStream();
    private Stream? file;
    private volatile Stream? target;
    private long bytes;

    public override bool CanWrite => true;

    /// <summary>Any thread may ask.</summary>
    public long HeldBytes => Volatile.Read(ref bytes);

    /// <summary>From the next write or flush on, all goes to the target. Any thread may say so.</summary>
    public void SendTo(Stream stream) => target = stream;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Released() is { } stream)
        {
            stream.Write(buffer);
            return;
        }
        if (file is null && bytes + buffer.Length > MostInMemory)
        {
            var memory = Rewound();
            file = new OutputStream(held = TemporaryFile.Create(), TemporaryFile.Name);
            memory.CopyTo(file);
        }
        (file ?? held).Write(buffer);
        Volatile.Write(ref bytes, bytes + buffer.Length);
    }

    public override void Flush() => Released()?.Flush();

    /// <summary>All that it holds. Nothing more may be written.</summary>
    public Stream Rewound()
    {
        held.Position = 0;
        return held;
    }

    public void Clear()
    {
        held.Dispose();
        (held, file, bytes) = (new MemoryStream(), null, 0);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            held.Dispose();
        base.Dispose(disposing);
    }

    private Stream? Released()
    {
        var stream = target;
        if (stream is not null && bytes > 0)
        {
            Rewound().CopyTo(stream);
            Clear();
        }
        return stream;
    }
}
