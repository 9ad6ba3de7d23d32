namespace ActorSat.Cli.Tests;

/// <summary>The files in VersionOne were written by release 0.1.0. Never make them anew.</summary>
public sealed class VersionOneTests : IDisposable
{
    private readonly Workspace workspace = new();

    public VersionOneTests()
    {
        foreach (string path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "VersionOne")))
            File.Copy(path, workspace.PathOf(Path.GetFileName(path)));
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_map_extends_a_model()
    {
        workspace.Write("model", (await workspace.RunAsync("small.cnf")).Output);
        var run = await workspace.RunAsync(
            "extend", "small.cnf", "--map", "small.map", "--model", "model", "--original", "r.cnf");
        Assert.Equal(60, Expect.Status("SATISFIABLE", run).Length);
    }

    [Fact]
    public async Task A_checkpoint_resumes()
    {
        var run = await workspace.RunAsync(
            "p.cnf", "--workers", "2", "--deterministic", "--checkpoint", "p.checkpoint", "--set", "engine.first-conflicts=0");
        Expect.Status("UNSATISFIABLE", run);
        Assert.Matches("resuming with [1-9][0-9]* clauses", run.Output);
    }

    [Theory]
    [InlineData("bench.csv", "bench", "f.cnf", "--solver", "none=true {}")]
    [InlineData("sharing.csv", "experiment", "sharing.conf")]
    [InlineData("faults.csv", "experiment", "faults.conf")]
    public async Task A_table_resumes_with_nothing_left_to_run(string table, params string[] command)
    {
        string[] before = File.ReadAllLines(workspace.PathOf(table));
        var run = await workspace.RunAsync(command);
        Assert.True(run.ExitCode == 0, $"{run}");
        Assert.DoesNotContain("[1/", run.Error);
        Assert.Equal(before, File.ReadAllLines(workspace.PathOf(table)));
    }
}
