using System.Collections;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>The cores of one job. Empty where jobs are not pinned.</summary>
internal sealed record CoreShare(int[] Cores)
{
    /// <summary>Equal shares of the allowed cores. A remainder stays idle, so that runs are comparable.</summary>
    public static CoreShare[] Divide(int jobs)
    {
        int[] allowed = AllowedCores();
        if (jobs > allowed.Length)
            throw new UserException($"--jobs {jobs}: each job needs a core of its own, and {allowed.Length} can be used");
        return [.. allowed.Chunk(allowed.Length / jobs).Take(jobs).Select(cores => new CoreShare(jobs == 1 ? [] : cores))];
    }

    /// <summary>The thread's children inherit its cores from birth, and its own checking disturbs no other job.</summary>
    public void PinCurrentThread()
    {
        if (!OperatingSystem.IsLinux() || Cores.Length == 0)
            return;
        Span<byte> mask = stackalloc byte[Libc.OpaqueSize];
        foreach (int core in Cores)
            mask[core / 8] |= (byte)(1 << core % 8);
        Libc.Check(Libc.SetAffinity(0, mask.Length, mask));
    }

    private static int[] AllowedCores()
    {
        if (!OperatingSystem.IsLinux())
            return [.. Enumerable.Range(0, Environment.ProcessorCount)];
        byte[] mask = new byte[Libc.OpaqueSize];
        Libc.Check(Libc.GetAffinity(0, mask.Length, mask));
        var bits = new BitArray(mask);
        return [.. Enumerable.Range(0, bits.Length).Where(bits.Get)];
    }
}
