using System.Diagnostics;

namespace ActorSat.Solver.Tests.Files;

internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");

    public string[] Names => [.. folder.GetFileSystemInfos().Select(entry => entry.Name).Order()];

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Write(string name, string text) => Write(name, Reading.Bytes(text));

    public string Pipe(string name) => Make(name, "mkfifo");

    public string HardLink(string name, string target) => Make(name, "ln", target);

    public string SymbolicLink(string name, string target) => File.CreateSymbolicLink(PathOf(name), target).FullName;

    public void Dispose() => folder.Delete(recursive: true);

    private string Make(string name, string command, params string[] arguments)
    {
        using var process = Process.Start(command, [.. arguments, PathOf(name)]);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return PathOf(name);
    }
}
