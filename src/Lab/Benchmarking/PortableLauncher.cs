using System.ComponentModel;
using System.Diagnostics;

namespace ActorSat.Lab.Benchmarking;

/// <summary>For systems other than Linux. Memory is sampled, so a short peak or a child's may be missed.</summary>
internal static class PortableLauncher
{
    private static readonly TimeSpan SamplingInterval = TimeSpan.FromMilliseconds(20);

    public static Measurement Run(Launch launch, CancellationToken cancellation)
    {
        using var output = File.Create(launch.OutputFile);
        using var errors = File.Create(launch.ErrorFile);
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(launch.Words[0], launch.Words[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        process.Start();
        process.StandardInput.Close();
        using var stopCopying = new CancellationTokenSource();
        var copying = Task.WhenAll(
            process.StandardOutput.BaseStream.CopyToAsync(output, stopCopying.Token),
            process.StandardError.BaseStream.CopyToAsync(errors, stopCopying.Token));
        long peak = 0;
        do
        {
            peak = Math.Max(peak, SampleMemory(process));
            if (cancellation.IsCancellationRequested || launch.IsPastLimit(clock.Elapsed))
                process.Kill(entireProcessTree: true);
        }
        while (!process.WaitForExit(SamplingInterval));
        var elapsed = clock.Elapsed;
        // A process that the program left behind may hold the pipes open for good.
        if (Task.WaitAny([copying], TimeSpan.FromSeconds(5)) < 0)
            stopCopying.Cancel();
        else
            copying.GetAwaiter().GetResult();
        return new Measurement(process.ExitCode, elapsed, peak, launch.IsPastLimit(elapsed));
    }

    private static long SampleMemory(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0; // It has just ended.
        }
    }
}
