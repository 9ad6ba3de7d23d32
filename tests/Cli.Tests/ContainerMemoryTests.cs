namespace ActorSat.Cli.Tests;

public sealed class ContainerMemoryTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    // The runtime takes the first variable as it takes a container's limit, and gives its heap three quarters of it.
    [LinuxFact]
    public async Task The_limit_is_the_whole_of_the_container()
    {
        string formula = workspace.Generate("miter", 16);

        var run = await workspace.ShellAsync(
            $"DOTNET_GCTotalPhysicalMemory=19000000 DOTNET_PROCESSOR_COUNT=64 \"$0\" {formula} --set clock.enabled=on "
            + "--set clock.limit-ticks=1");

        Assert.Contains("of 64 workers fit in 400 MB of memory", run.Error, StringComparison.Ordinal);
    }
}
