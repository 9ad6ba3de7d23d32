using System.Runtime.CompilerServices;

// ReadyToRun compiles no instance of a constrained generic type over int, so "where T : unmanaged" would leave every
// access a real call until the JIT gets to it. Resizing checks the type instead.
#pragma warning disable CS8500

namespace ActorSat.Solver.Memory;

/// <summary>
/// An unmanaged array whose bounds only debug builds check. A copy is a view, valid until the original is resized:
/// hot loops take one to keep the pointer in a register.
/// </summary>
internal unsafe struct NativeArray<T>
{
    public T* Pointer { get; private set; }

    public int Length { get; private set; }

    public readonly Span<T> Span => new(Pointer, Length);

    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.InBounds(index, Length);
            return ref Pointer[(uint)index];
        }
    }

    /// <summary>Changes the length. New items are zero.</summary>
    public void Resize(NativeHeap heap, int length)
    {
        int old = Length;
        if (old == 0)
        {
            Free(heap);
            Pointer = (T*)heap.AllocateZeroed((long)length * sizeof(T));
            Length = length;
            return;
        }
        ResizeUninitialized(heap, length);
        if (length > old)
            Span[old..].Clear();
    }

    /// <summary>Changes the length without touching new items, so that they take no memory until written.</summary>
    public void ResizeUninitialized(NativeHeap heap, int length)
    {
        Invariant.Holds(!RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        Pointer = (T*)heap.Resize(Pointer, (long)length * sizeof(T));
        Length = length;
    }

    /// <summary>Moves item i to <c>map[i]</c>, or drops it if that is negative. The map never moves an item up.</summary>
    public readonly void Gather(NativeArray<int> map)
    {
        for (int from = 0; from < map.Length; from++)
        {
            if (map[from] >= 0)
                this[map[from]] = this[from];
        }
    }

    public void Free(NativeHeap heap)
    {
        heap.Free(Pointer);
        this = default;
    }
}
