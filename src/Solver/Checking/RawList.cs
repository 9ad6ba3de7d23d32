using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>A growable list in unmanaged memory. Only debug builds check bounds. Never copy one: pass it by reference.</summary>
internal unsafe struct RawList<T> where T : unmanaged
{
    private int capacity;

    public T* Items { readonly get; private set; }

    public int Count { readonly get; private set; }

    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < (uint)Count);
            return ref Items[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == capacity)
            Reserve(Count + 1L);
        Items[Count++] = item;
    }

    /// <summary>Removes an item by moving the last one into its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SwapRemove(int index)
    {
        this[index] = this[Count - 1];
        Count--;
    }

    /// <summary>Lengthens the list with zeroed items.</summary>
    public void GrowTo(int count)
    {
        Debug.Assert(count >= Count);
        if (count > capacity)
            Reserve(count);
        NativeMemory.Clear(Items + Count, (nuint)(count - Count) * (nuint)sizeof(T));
        Count = count;
    }

    public void ShrinkTo(int count)
    {
        Debug.Assert(count <= Count);
        Count = count;
    }

    public readonly RawList<T> Copy()
    {
        RawList<T> copy = default;
        if (Count > 0)
            copy.Reserve(Count);
        new Span<T>(Items, Count).CopyTo(new Span<T>(copy.Items, Count));
        copy.Count = Count;
        return copy;
    }

    public void Free()
    {
        NativeMemory.Free(Items);
        this = default;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reserve(long needed)
    {
        if (needed > int.MaxValue)
            throw new InsufficientMemoryException();
        int larger = (int)Math.Clamp(capacity * 3L / 2 + 4, needed, int.MaxValue);
        Items = (T*)NativeMemory.Realloc(Items, (nuint)larger * (nuint)sizeof(T));
        capacity = larger;
    }
}
