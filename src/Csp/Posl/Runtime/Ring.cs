namespace ActorSat.Csp.Posl.Runtime;

/// <summary>Copies of the last few configurations, the oldest first. It allocates only until it has been full once.</summary>
internal sealed class Ring
{
    // The first Count are in use.
    private readonly List<int[]> buffers = [];

    /// <summary>It may grow, but not shrink.</summary>
    public int Capacity { get; set; }

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => buffers[index];

    /// <summary>Returns the copy.</summary>
    public Span<int> Add(ReadOnlySpan<int> values)
    {
        if (Count == Capacity)
        {
            int[] oldest = buffers[0];
            buffers.RemoveAt(0);
            buffers.Add(oldest);
        }
        else if (Count++ == buffers.Count)
        {
            buffers.Add(new int[values.Length]);
        }

        values.CopyTo(buffers[Count - 1]);
        return buffers[Count - 1];
    }

    public void Clear() => Count = 0;
}
