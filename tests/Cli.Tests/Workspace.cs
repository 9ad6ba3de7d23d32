using System.Diagnostics;
using System.Text.Json;
using ActorSat.Lab.Examples;
using ActorSat.Solver.Formats;

namespace ActorSat.Cli.Tests;

internal sealed record Run(int ExitCode, string Output, string Error);

/// <summary>A scratch folder in which a test runs the real command.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>For a test that needs the workers to search a small formula to its end.</summary>
    public const string NoSpecialists = "--set=specialists.enabled=off";

    /// <summary>CI names the installed tool, which is precompiled and so starts several times as fast.</summary>
    public static readonly string Executable = Environment.GetEnvironmentVariable("TESTED_COMMAND")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "actorsat.exe" : "actorsat");

    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");
    private readonly List<Process> started = [];

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Writes an example formula, as KIND.cnf.</summary>
    public string Generate(string kind, int size)
    {
        using var file = File.Create(PathOf($"{kind}.cnf"));
        DimacsWriter.Write(ExampleKind.Generate(kind, size), file);
        return $"{kind}.cnf";
    }

    public JsonElement ReadJson(string name) => JsonElement.Parse(Read(name));

    public Process Start(params string[] arguments) => Launch(Executable, arguments);

    /// <summary>Starts the command with default signal handling, which a test run in the background would not pass on.</summary>
    public Process StartInterruptible(params string[] arguments)
    {
        started.Add(Launch("env", ["--default-signal", Executable, .. arguments]));
        return started[^1];
    }

    /// <summary>Starts a shell script, in which $0 is the command.</summary>
    public Process StartScript(string script)
    {
        started.Add(Launch("sh", ["-c", script, Executable]));
        return started[^1];
    }

    /// <summary>Runs a shell script, in which $0 is the command.</summary>
    public async Task<Run> ShellAsync(string script)
    {
        using var shell = Launch("sh", ["-c", script, Executable]);
        shell.StandardInput.Close();
        return await FinishAsync(shell);
    }

    public Task<Run> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    public async Task<Run> PipeAsync(string input, params string[] arguments)
    {
        using var process = Start(arguments);
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        return await FinishAsync(process);
    }

    /// <summary>Collects the rest of a started command's output, and kills the command if it hangs.</summary>
    public static async Task<Run> FinishAsync(Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        try
        {
            await process.WaitForExitAsync().WaitAsync(Patience);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
        return new Run(process.ExitCode, await output, await error);
    }

    /// <summary>Also ends any command that a failed test left running.</summary>
    public void Dispose()
    {
        foreach (var process in started)
        {
            process.Kill(entireProcessTree: true);
            process.Dispose();
        }
        folder.Delete(recursive: true);
    }

    public Process Launch(string program, string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = folder.FullName,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
