using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: DisableRuntimeMarshalling]

namespace ActorSat.Solver.Memory;

/// <summary>
/// Large blocks straight from the Linux kernel. Propagation jumps all over them, so 2 MB pages save most address
/// translation misses; and a mapping grows without being copied.
/// </summary>
internal static unsafe partial class HugePages
{
    private const long PageBytes = 2 << 20;
    private const int ReadWrite = 0x3;
    private const int PrivateAnonymous = 0x22;
    private const int MayMove = 0x1;
    private const int AdviseHugePages = 14;

    /// <summary>Rounding up to whole pages wastes one half on average, which adds up over a large engine's many tables.</summary>
    public static bool Suit(long bytes, long heapBytes) => OperatingSystem.IsLinux() && Environment.Is64BitProcess
        && bytes >= (heapBytes < 8 * PageBytes ? PageBytes / 2 : 2 * PageBytes);

    public static void* Map(long bytes) =>
        Advised(mmap(null, WholePages(bytes), ReadWrite, PrivateAnonymous, -1, 0), bytes);

    public static void* Remap(void* block, long oldBytes, long bytes) => WholePages(oldBytes) == WholePages(bytes)
        ? block
        : Advised(mremap(block, WholePages(oldBytes), WholePages(bytes), MayMove), bytes);

    public static void Unmap(void* block, long bytes) => _ = munmap(block, WholePages(bytes));

    private static nuint WholePages(long bytes) => (nuint)((bytes + PageBytes - 1) & -PageBytes);

    private static void* Advised(void* block, long bytes)
    {
        if ((nint)block == -1)
            throw new InsufficientMemoryException($"The system refused {bytes >> 20} MB of memory.");
        // Only a hint: a kernel without huge pages refuses it and the block works all the same.
        _ = madvise(block, WholePages(bytes), AdviseHugePages);
        return block;
    }

    [LibraryImport("libc")]
    private static partial void* mmap(void* address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc")]
    private static partial void* mremap(void* address, nuint oldLength, nuint length, int flags);

    [LibraryImport("libc")]
    private static partial int munmap(void* address, nuint length);

    [LibraryImport("libc")]
    private static partial int madvise(void* address, nuint length, int advice);
}
