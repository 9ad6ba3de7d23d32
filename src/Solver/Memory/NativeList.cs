using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Memory;

/// <summary>A growing unmanaged list. Spans and references into it are valid until it grows.</summary>
internal sealed class NativeList<T>(NativeHeap heap) : IDisposable
{
    private NativeArray<T> items;

    public int Count { get; private set; }

    public unsafe Span<T> Span => new(items.Pointer, Count);

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.InBounds(index, Count);
            return ref items[index];
        }
    }

    public ref T Last => ref this[Count - 1];

    /// <summary>A list of zeros. A large one takes no time and no memory until it is written.</summary>
    public static NativeList<T> Filled(NativeHeap heap, int count)
    {
        var list = new NativeList<T>(heap) { Count = count };
        list.items.Resize(heap, count);
        return list;
    }

    /// <summary>A list of <paramref name="count"/> copies of a value.</summary>
    public static NativeList<T> Filled(NativeHeap heap, int count, T value)
    {
        var list = new NativeList<T>(heap);
        list.Append(count).Fill(value);
        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Grow(1);
        items[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> range) => range.CopyTo(Append(range.Length));

    /// <summary>Adds <paramref name="count"/> undefined items, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Span<T> Append(int count)
    {
        if (count > items.Length - Count)
            Grow(count);
        Count += count;
        return new(items.Pointer + Count - count, count);
    }

    public T Pop()
    {
        Invariant.Holds(Count > 0);
        return items[--Count];
    }

    public void Truncate(int count)
    {
        Invariant.InBounds(count, Count + 1);
        Count = count;
    }

    public void Clear() => Count = 0;

    public Span<T>.Enumerator GetEnumerator() => Span.GetEnumerator();

    /// <summary>Empties the list and gives its memory back. It may be used again.</summary>
    public void Dispose()
    {
        items.Free(heap);
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int extra)
    {
        long needed = (long)Count + extra;
        if (needed > int.MaxValue)
            throw new InsufficientMemoryException("A list of the engine outgrew 2^31 items.");
        items.ResizeUninitialized(heap, (int)Math.Clamp(2L * items.Length + 8, needed, int.MaxValue));
    }
}
