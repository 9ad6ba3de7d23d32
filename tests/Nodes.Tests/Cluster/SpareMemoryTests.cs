using System.Runtime.InteropServices;
using ActorSat.Nodes.Cluster.Node;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class SpareMemoryTests
{
    [LinuxFact]
    public void Native_memory_that_was_freed_between_blocks_in_use_goes_back_to_the_system()
    {
        // Blocks this small come from malloc's heap, which by itself shrinks only from the top.
        byte[] content = new byte[60_000];
        nint[] blocks = [.. Enumerable.Range(0, 500).Select(_ => Marshal.AllocHGlobal(content.Length))];
        Array.ForEach(blocks, block => Marshal.Copy(content, 0, block, content.Length));
        nint[] kept = [.. blocks.Chunk(20).Select(run => run[^1])], freed = [.. blocks.Except(kept)];
        Assert.All(freed, block => Assert.True(IsResident(block + content.Length / 2)));
        Array.ForEach(freed, Marshal.FreeHGlobal);

        SpareMemory.GiveBack();

        // Other threads may have taken some again.
        Assert.InRange(freed.Count(block => IsResident(block + content.Length / 2)), 0, freed.Length / 2);
        Array.ForEach(kept, Marshal.FreeHGlobal);
    }

    private static bool IsResident(nint address) =>
        Residence(address - address % Environment.SystemPageSize, 1, out byte flags) == 0 && (flags & 1) == 1;

    [DllImport("libc", EntryPoint = "mincore")]
    private static extern int Residence(nint page, nuint length, out byte flags);

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
    }
}
