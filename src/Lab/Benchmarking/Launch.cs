using System.ComponentModel;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>What a run cost. Death by a signal shows as exit code 128 plus the signal, as in a shell.</summary>
internal sealed record Measurement(int ExitCode, TimeSpan Elapsed, long PeakBytes, bool TimedOut);

/// <summary>A program to run with no input and its output in files.</summary>
/// <param name="Limit">Wall time, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
internal sealed record Launch(string[] Words, string OutputFile, string ErrorFile, TimeSpan Limit)
{
    private const int QuotedErrorBytes = 300;

    /// <summary>A timer can wait for no more than 49 days.</summary>
    public static readonly TimeSpan LongestLimit = TimeSpan.FromDays(30);

    /// <summary>Runs the program to its end. At the limit, or on cancellation, its whole process tree is killed.</summary>
    public Measurement Run(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var measurement = OperatingSystem.IsLinux() && Environment.Is64BitProcess
                ? LinuxLauncher.Run(this, cancellation)
                : PortableLauncher.Run(this, cancellation);
            cancellation.ThrowIfCancellationRequested();
            return measurement;
        }
        catch (Win32Exception error)
        {
            throw new UserException($"cannot run '{Words[0]}': {error.Message}", error);
        }
    }

    /// <summary>The exit code, with the last thing that the program wrote to standard error.</summary>
    public string DescribeExit(int exitCode)
    {
        using var errors = File.OpenRead(ErrorFile);
        errors.Position = Math.Max(0, errors.Length - QuotedErrorBytes);
        using var reader = new StreamReader(errors);
        string lastLine = reader.ReadToEnd().Trim().Split('\n')[^1];
        return lastLine == "" ? $"exit code {exitCode}" : $"exit code {exitCode}: {UserText.Printable(lastLine)}";
    }

    public bool IsPastLimit(TimeSpan elapsed) => Limit != Timeout.InfiniteTimeSpan && elapsed >= Limit;
}
