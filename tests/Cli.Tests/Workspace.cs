using System.Diagnostics;

namespace ActorSat.Cli.Tests;

internal sealed record Run(int ExitCode, string Output, string Error);

/// <summary>A scratch folder in which a test runs the real command.</summary>
internal sealed class Workspace : IDisposable
{
    public static readonly string Executable =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "actorsat.exe" : "actorsat");

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public Process Start(params string[] arguments) => Process.Start(new ProcessStartInfo(Executable, arguments)
    {
        WorkingDirectory = folder.FullName,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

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

    public void Dispose() => folder.Delete(recursive: true);
}
