namespace ActorSat.Lab.Tests;

/// <summary>A scratch folder for one test.</summary>
internal sealed class Folder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("actorsat-test-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>A test that needs a POSIX shell or /proc.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(int cores = 1) =>
        Skip = !OperatingSystem.IsLinux() ? "Needs Linux." : Environment.ProcessorCount < cores ? $"Needs {cores} cores." : null;
}
