namespace ActorSat.Lab.Watching;

/// <summary>Items in the order of time. When it is full, neighbours merge, and later items are to come as far apart.</summary>
/// <param name="most">An even number.</param>
/// <param name="spacing">The first <see cref="Spacing"/>.</param>
/// <param name="merge">Makes one item of an earlier and a later one.</param>
internal sealed class ThinningList<T>(int most, double spacing, Func<T, T, T> merge)
{
    private List<T> items = [];
    private double start;

    public IReadOnlyList<T> Items => items;

    /// <summary>The seconds that should lie between two items.</summary>
    public double Spacing { get; private set; } = spacing;

    public void Add(T item, double time)
    {
        if (items.Count == 0)
            start = time;
        if (items.Count == most)
        {
            items = [.. items.Chunk(2).Select(pair => merge(pair[0], pair[1]))];
            Spacing = Math.Max(Spacing, (time - start) / items.Count);
        }
        items.Add(item);
    }

    public void MergeLastTwo()
    {
        if (items is [.., var earlier, var later])
            items = [.. items[..^2], merge(earlier, later)];
    }
}
