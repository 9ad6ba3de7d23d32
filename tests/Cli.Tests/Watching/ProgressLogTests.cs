namespace ActorSat.Cli.Tests.Watching;

public sealed class ProgressLogTests : IDisposable
{
    private readonly Workspace workspace = new();

    [LinuxFact]
    public async Task A_piped_run_says_that_it_is_still_reading_unless_it_is_quiet()
    {
        var quiet = new Running(workspace, "-", "--quiet", "--time-limit", "6");
        Assert.Matches(@"^c \d+:\d\d reading, \d+ MB$", await new Running(workspace, "-").SaysAsync("reading"));
        Assert.Equal((0, "s UNKNOWN"), await quiet.EndAsync());
    }

    [LinuxFact]
    public async Task A_piped_run_tells_of_its_search_and_its_nodes()
    {
        var node = await Running.NodeAsync(workspace, "--listen", "127.0.0.1:0");
        var job = new Running(workspace, workspace.Generate("miter", 24), "--workers", "1", "--join", node.Address);
        await job.SaysAsync($"node {node.Address} joined");
        Assert.Matches(@"^c \d+:\d\d searching with 2 workers, [1-9]\d* conflicts", await job.SaysAsync("searching"));
        node.Signal("TERM");
        await job.SaysAsync($"node {node.Address} left");
    }

    [LinuxFact]
    public async Task A_run_that_splits_tells_how_much_is_closed()
    {
        var job = new Running(workspace, workspace.Generate("miter", 16), "--workers=2", "--split=on", Workspace.NoSpecialists);
        Assert.Matches(@"^c \d+:\d\d searching .*, \d\d?\.\d% of the space closed, \d worker", await job.SaysAsync("closed"));
    }

    public void Dispose() => workspace.Dispose();
}
