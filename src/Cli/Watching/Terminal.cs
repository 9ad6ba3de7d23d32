using System.Runtime.InteropServices;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Watching;

/// <summary>The terminal on standard error, if there is one.</summary>
internal static partial class Terminal
{
    private const int StandardError = 2;

    public static bool Colourless => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Whether a shell has given the terminal to another job.</summary>
    public static bool InBackground =>
        !OperatingSystem.IsWindows() && ForegroundGroup(StandardError) is > 0 and int group && group != OwnGroup();

    /// <summary>
    /// Whether there is one that can move its cursor, and on which none of the inputs is being typed. Of those on
    /// Windows, only Windows Terminal obeys escape codes unasked.
    /// </summary>
    public static bool IsFree(params string[] inputs) =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null)
        && (Console.IsInputRedirected || Array.IndexOf(inputs, InputFile.StandardInput) < 0);

    /// <summary>
    /// At its first use, Console switches a terminal's cursor keys to application mode, and never back. It cannot if it
    /// does not know the terminal's type at that moment.
    /// </summary>
    public static void KeepModes()
    {
        if (OperatingSystem.IsWindows() || (Console.IsOutputRedirected && Console.IsInputRedirected))
            return;
        string? type = Environment.GetEnvironmentVariable("TERM");
        Environment.SetEnvironmentVariable("TERM", null);
        _ = Console.WindowWidth;
        Environment.SetEnvironmentVariable("TERM", type);
    }

    public static (int Width, int Height) Size()
    {
        // Console asks standard output for the size, and that may be a file.
        const int GetWindowSize = 0x5413;
        (int Width, int Height) size = !OperatingSystem.IsLinux() ? (Console.WindowWidth, Console.WindowHeight)
            : Control(StandardError, GetWindowSize, out var window) == 0 ? (window.Columns, window.Rows)
            : default;
        return size is ( > 0, > 0) ? size : (80, 24);
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, nuint request, out WindowSize size);

    [LibraryImport("libc", EntryPoint = "tcgetpgrp")]
    private static partial int ForegroundGroup(int descriptor);

    [LibraryImport("libc", EntryPoint = "getpgrp")]
    private static partial int OwnGroup();

    [StructLayout(LayoutKind.Sequential, Size = 8)]
    private struct WindowSize
    {
        public ushort Rows;
        public ushort Columns;
    }
}
