namespace ActorSat.Cli.Tests;

public sealed class ProjectionTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("c ind 1 0\np cnf 3 1\n1 2 3 0\n", 7, 2)]
    [InlineData("c t pmc\np cnf 3 1\nc p show 1 0\n1 2 3 0\n", 7, 2)]
    [InlineData("p cnf 4 1\nc ind 1 0\n1 2 0\nc ind 4 1\n", 12, 4)]
    [InlineData("p cnf 2 1\nc p show 0\n1 2 0\n", 3, 1)]
    public async Task Models_are_projected_only_on_request(string formula, int all, int projected)
    {
        var run = await workspace.PipeAsync(formula, "-", "--all-models");
        Assert.Equal(all, Models(run));
        Assert.Contains("--project", run.Error);
        run = await workspace.PipeAsync(formula, "-", "--all-models", "--project");
        Assert.Equal((projected, ""), (Models(run), run.Error));
    }

    [Fact]
    public async Task Prose_is_no_projection()
    {
        var run = await workspace.PipeAsync("c ind means 1\nc\np cnf 2 1\nc p\n1 2 0\n", "-", "--all-models", "--project");
        Assert.Equal(3, Models(run));
        Assert.Contains("has no 'c ind' or 'c p show' line", run.Error);
    }

    [Theory]
    [InlineData("3")]
    [InlineData("-1")]
    [InlineData("x")]
    public async Task A_projection_names_only_variables(string word) => Expect.Error("line 2: the projection names",
        await workspace.PipeAsync($"p cnf 2 1\nc ind 1 {word} 0\n1 2 0\n", "-", "--all-models", "--project"));

    public void Dispose() => workspace.Dispose();

    private static int Models(Run run) => run.Output.Split('\n').Count(line => line.StartsWith('v'));
}
