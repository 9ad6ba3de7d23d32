using System.Runtime.InteropServices;

namespace ActorSat.Nodes.Cluster.Node;

/// <summary>Gives the system what a node's jobs have freed. Neither the collector nor malloc does so while it is idle.</summary>
internal static class SpareMemory
{
    public static void GiveBack()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        try
        {
            if (OperatingSystem.IsLinux())
                _ = Trim(0);
        }
        catch (EntryPointNotFoundException)
        {
            // Only glibc has it, and needs it.
        }
    }

    [DllImport("libc", EntryPoint = "malloc_trim")]
    private static extern int Trim(nuint keep);
}
