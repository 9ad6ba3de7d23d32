using System.Text.Json.Nodes;

namespace ActorSat.Cli.Tests;

public sealed class ExperimentCommandTests : IDisposable
{
    private const string Grid = "kind = sharing\nexamples = [\"miter:30\"]\nworkers = [2]\npolicies.auto {}\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task Options_replace_the_grids_formulas_and_values()
    {
        workspace.Write("a.cnf", "p cnf 1 1\n1 0\n");
        var run = await workspace.RunAsync("experiment", workspace.Write("g.conf", Grid), "--instances", ".", "--set", "seeds=2");
        Assert.True(run.ExitCode == 0, $"{run}");
        Assert.Matches("auto +2 +2/2", run.Output);
        Assert.Contains("auto,2,a.cnf,1,SAT,", workspace.Read("g.csv"));
    }

    [Fact]
    public async Task Mistakes_get_one_line_and_overwrite_nothing()
    {
        Expect.Error(
            "g.conf:5: there is no setting seed",
            await workspace.RunAsync("experiment", workspace.Write("g.conf", Grid + "seed=1")));
        Expect.Error("--csv g.conf", await workspace.RunAsync("experiment", workspace.Write("g.conf", Grid), "--csv", "g.conf"));
        Assert.Equal(Grid, workspace.Read("g.conf"));
        workspace.Write("g.net", "*Vertices 2\n*Edges\n1 3\n");
        Expect.Error("g.net:3: '3' is not a vertex", await workspace.RunAsync("a.cnf", "--set", "sharing.graph-file=g.net"));
    }

    [Fact]
    public async Task Deterministic_runs_that_compete_for_the_cores_give_the_same_model_and_statistics()
    {
        await workspace.RunAsync("generate", "factor", "--size", "11", "--output", "f.cnf");
        string[] results = await Task.WhenAll(Enumerable.Range(0, 2).Select(async index =>
        {
            var run = await workspace.RunAsync(
                "f.cnf", "--workers", "6", "--deterministic", "--quiet", "--stats", $"{index}.json",
                "--set", "engine.first-conflicts=0", "--set", "clock.round-ticks=10000",
                "--set", "sharing.policies.auto.pull-ticks=10000");
            Expect.Status("SATISFIABLE", run);
            var statistics = JsonNode.Parse(workspace.Read($"{index}.json"))!;
            Assert.Equal(5, statistics["workers"]![0]!["pulls"]!.AsObject().Count);
            return $"{run.Output} {statistics["spanTicks"]} {statistics["sharedLiterals"]} {statistics["workers"]}";
        }));
        Assert.Equal(results[0], results[1]);
    }
}
