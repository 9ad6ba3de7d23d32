using System.ComponentModel;
using System.Diagnostics;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>What a run cost. Death by a signal shows as exit code 128 plus the signal, as in a shell.</summary>
internal sealed record Measurement(int ExitCode, TimeSpan Elapsed, long PeakBytes, bool TimedOut);

/// <summary>A program to run with no input and its output in files.</summary>
/// <param name="Limit">Wall time, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
internal sealed record Launch(string[] Words, string OutputFile, string ErrorFile, TimeSpan Limit)
{
    private const int QuotedErrorBytes = 300;

    private static readonly TimeSpan SamplingInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>Runs the program to its end. At the limit, or on cancellation, its whole process tree is killed.</summary>
    public Measurement Run(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var measurement = OperatingSystem.IsLinux() && Environment.Is64BitProcess
                ? LinuxLauncher.Run(this, cancellation)
                : RunPortably(cancellation);
            cancellation.ThrowIfCancellationRequested();
            return measurement;
        }
        catch (Win32Exception error)
        {
            throw new UserException($"cannot run '{Words[0]}': {error.Message}", error);
        }
    }

    /// <summary>For systems other than Linux. Memory is sampled, so a short peak or a child's may be missed.</summary>
    public Measurement RunPortably(CancellationToken cancellation)
    {
        using var output = File.Create(OutputFile);
        using var errors = File.Create(ErrorFile);
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(Words[0], Words[1..])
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
            if (cancellation.IsCancellationRequested || IsPastLimit(clock.Elapsed))
                process.Kill(entireProcessTree: true);
        }
        while (!process.WaitForExit(SamplingInterval));
        var elapsed = clock.Elapsed;
        // A process that the program left behind may hold the pipes open for good.
        if (Task.WaitAny([copying], TimeSpan.FromSeconds(5)) < 0)
            stopCopying.Cancel();
        else
            copying.GetAwaiter().GetResult();
        return new Measurement(process.ExitCode, elapsed, peak, IsPastLimit(elapsed));
    }

    /// <summary>The exit code, with the last thing that the program wrote to standard error.</summary>
    public string DescribeExit(int exitCode)
    {
        using var errors = File.OpenRead(ErrorFile);
        errors.Position = Math.Max(0, errors.Length - QuotedErrorBytes);
        using var reader = new StreamReader(errors);
        string lastLine = reader.ReadToEnd().Trim().Split('\n')[^1];
        return lastLine == "" ? $"exit code {exitCode}" : $"exit code {exitCode}: {BenchSummary.Printable(lastLine)}";
    }

    public bool IsPastLimit(TimeSpan elapsed) => Limit != Timeout.InfiniteTimeSpan && elapsed >= Limit;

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
