using System.Text.Json;

namespace ActorSat.Cli.Tests;

public sealed class PortfolioCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task Bench_measures_configurations_for_the_planner()
    {
        workspace.Write("own.conf", "actorsat.configurations { \"it's mine\" { modes = stable } }");
        string formula = workspace.Generate("pigeons", 3);
        var bench = await workspace.RunAsync(
            "bench", formula, "--configuration", "it's mine", "--workers", "1,2", "--config", "own.conf");
        Assert.True(bench.ExitCode == 0 && bench.Output.Contains("it's mine@2"), $"{bench}");

        var report = JsonElement.Parse((await workspace.RunAsync("portfolio", "bench.csv", "--cores", "1", "--json")).Output);
        Assert.Equal(1, report.GetProperty("cores").GetProperty("it's mine").GetInt32());
        Assert.Equal((60, 0), (report.GetProperty("cutoff").GetInt32(), report.GetProperty("unsolved").GetInt32()));
    }

    [Fact]
    public async Task Solve_runs_a_plan_and_fills_it_with_what_it_can_run()
    {
        workspace.Write("runs.csv", "instance,stable,focused,greedy,other\na,1,50,50,50\nb,9,2,50,50\nc,9,50,8,7\n");
        Assert.Equal(0, (await workspace.RunAsync("portfolio", "runs.csv", "--cores", "2", "--output", "plan.conf")).ExitCode);
        string formula = workspace.Generate("miter", 6);
        string[] solve = [formula, "--portfolio", "plan.conf", "--deterministic", "--set", "clock.limit-ticks=1"];

        Expect.Status("UNKNOWN", await workspace.RunAsync([.. solve, "--workers", "3", "--stats", "stats.json"]));
        var workers = workspace.ReadJson("stats.json").GetProperty("workers").EnumerateArray();
        Assert.Equal(["stable", "focused", "stable"], workers.Select(worker => worker.GetProperty("configuration").GetString()));

        workspace.Write("plan.conf", workspace.Read("plan.conf").Replace("focused", "kissat"));
        Expect.Error("'kissat' is not one of ActorSat's configurations", await workspace.RunAsync(solve));
        Expect.Error("--output", await workspace.RunAsync("portfolio", "runs.csv", "--cores", "2", "--output", "runs.csv"));
    }

    [Fact]
    public async Task Csp_prints_a_solution_or_refutes_by_a_plan()
    {
        const string Chain = """
            <instance format="XCSP3" type="CSP">
              <variables> <array id="x" size="[3]"> -1 5 7 </array> </variables>
              <constraints> <group>
                <extension> <list> %0 %1 </list> <supports> (-1,5)(-1,7)(5,7) </supports> </extension>
                <args> x[0] x[1] </args> <args> x[1] x[2] </args>
              </group> </constraints>
            </instance>
            """;
        Assert.Equal(new Run(10, "s SATISFIABLE\nv -1 5 7\n", ""), await workspace.PipeAsync(Chain, "csp", "-", "-q"));

        workspace.Write("plan.conf", "format = \"actorsat-plan/1\"\nline-up = [max-degree, \"min-domain/degree\"]");
        var run = await workspace.RunAsync("csp", "model-b:D", "--portfolio", "plan.conf", "--workers", "2", "--deterministic");
        Expect.Status("UNSATISFIABLE", run);
        Assert.Contains("worker 1, min-domain/degree", run.Output);
    }
}
