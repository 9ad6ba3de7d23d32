using System.Runtime.InteropServices;

namespace ActorSat.Solver.Memory;

/// <summary>
/// Owns all unmanaged memory of one engine, so that one call (or the finalizer) frees it, whatever state the
/// engine was left in. Not thread-safe.
/// </summary>
internal sealed unsafe class NativeHeap : IDisposable
{
    // Vector loads may read a little past the last item of a block.
    private const int TailPadding = 64;

    private Header* newest;

    ~NativeHeap() => FreeAll();

    /// <summary>Bytes handed out and not yet freed.</summary>
    public long Bytes { get; private set; }

    /// <summary>Allocates (from null), grows or shrinks a block. Kept bytes keep their values; new ones are undefined.</summary>
    public void* Resize(void* block, long bytes)
    {
        Header* old = block is null ? null : (Header*)block - 1;
        long total = sizeof(Header) + bytes + TailPadding;
        if (old is not null && total <= old->Bytes && total >= old->Bytes - old->Bytes / 4)
            return block;
        // The slack makes growth by one item at a time cheap.
        if (old is not null && total > old->Bytes)
            total = Math.Max(total, old->Bytes + old->Bytes / 4);
        bool mapped = HugePages.Suit(total, Bytes);
        if (old is not null && mapped && old->Mapped)
            return Remap(old, total);

        var fresh = (Header*)(mapped ? HugePages.Map(total) : NativeMemory.Alloc((nuint)total));
        (fresh->Bytes, fresh->Mapped) = (total, mapped);
        Link(fresh);
        if (old is not null)
        {
            NativeMemory.Copy(old + 1, fresh + 1, (nuint)(Math.Min(total, old->Bytes) - sizeof(Header)));
            Free(block);
        }
        return fresh + 1;
    }

    /// <summary>A new block of zeros. A large one takes no memory until it is written.</summary>
    public void* AllocateZeroed(long bytes)
    {
        void* block = Resize(null, bytes);
        if (!((Header*)block - 1)->Mapped)
            NativeMemory.Clear(block, (nuint)bytes);
        return block;
    }

    public void Free(void* block)
    {
        if (block is null)
            return;
        Header* header = (Header*)block - 1;
        Unlink(header);
        if (header->Mapped)
        {
            HugePages.Unmap(header, header->Bytes);
            return;
        }
#if DEBUG
        // A pointer that outlived its block should fail a test, not work by luck.
        NativeMemory.Fill(header, (nuint)header->Bytes, 0xDB);
#endif
        NativeMemory.Free(header);
    }

    public void Dispose()
    {
        FreeAll();
        GC.SuppressFinalize(this);
    }

    private void FreeAll()
    {
        while (newest is not null)
            Free(newest + 1);
    }

    private void* Remap(Header* header, long total)
    {
        Unlink(header);
        try
        {
            header = (Header*)HugePages.Remap(header, header->Bytes, total);
            header->Bytes = total;
            return header + 1;
        }
        finally
        {
            Link(header);
        }
    }

    private void Link(Header* header)
    {
        header->Newer = null;
        header->Older = newest;
        if (newest is not null)
            newest->Newer = header;
        newest = header;
        Bytes += header->Bytes;
    }

    private void Unlink(Header* header)
    {
        if (header->Older is not null)
            header->Older->Newer = header->Newer;
        if (header->Newer is not null)
            header->Newer->Older = header->Older;
        else
            newest = header->Older;
        Bytes -= header->Bytes;
    }

    private struct Header
    {
        public Header* Older;
        public Header* Newer;
        public long Bytes;
        public bool Mapped;
    }
}
