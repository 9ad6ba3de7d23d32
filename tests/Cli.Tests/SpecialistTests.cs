namespace ActorSat.Cli.Tests;

public sealed class SpecialistTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_summary_and_the_statistics_name_the_specialist()
    {
        var run = await workspace.RunAsync(workspace.Generate("pigeons", 25), "--stats=stats");
        Expect.Status("UNSATISFIABLE", run);
        Assert.Contains("c the counting specialist found the answer\n", run.Output);
        Assert.Equal("counting", workspace.ReadJson("stats").GetProperty("specialist").GetString());
    }

    public void Dispose() => workspace.Dispose();
}
