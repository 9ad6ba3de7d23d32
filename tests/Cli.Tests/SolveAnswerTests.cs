using System.IO.Compression;
using System.Text;

namespace ActorSat.Cli.Tests;

public sealed class SolveAnswerTests : IDisposable
{
    internal const string OneModel = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n";

    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_word_solve_is_optional()
    {
        workspace.Write("f.cnf", OneModel);
        Expect.Model([1, -2, 3], await workspace.RunAsync("solve", "f.cnf"));
        Assert.Equal(new Run(10, "s SATISFIABLE\nv 1 -2 3 0\n", ""), await workspace.RunAsync("--quiet", "f.cnf"));
    }

    [Theory]
    [InlineData("p cnf 0 0\n", 10, "s SATISFIABLE\nv 0\n")]
    [InlineData("p cnf 9 2\n7 0\n-7 3 0\n", 10, "s SATISFIABLE\nv -1 -2 3 -4 -5 -6 7 -8 -9 0\n")]
    [InlineData("p cnf 1 1\n0\n", 20, "s UNSATISFIABLE\n")]
    [InlineData("p cnf 1 2\n1 0\n-1 0\n", 20, "s UNSATISFIABLE\n")]
    public async Task Standard_input_is_solved(string formula, int exitCode, string output) =>
        Assert.Equal(new Run(exitCode, output, ""), await workspace.PipeAsync(formula, "-", "--quiet"));

    // With 23 variables the closing 0 is alone on its line. The larger model takes many writes.
    [Theory]
    [InlineData(23)]
    [InlineData(20_000)]
    public async Task A_long_model_is_printed_whole_in_short_lines(int variables)
    {
        int[] units = [.. Enumerable.Range(1, variables).Select(variable => variable % 3 == 0 ? -variable : variable)];
        string formula = $"p cnf {variables} {variables}\n" + string.Concat(units.Select(unit => $"{unit} 0\n"));
        var run = await workspace.PipeAsync(formula, "-", "--quiet");
        Expect.Model(units, run);
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 78));
    }

    [Fact]
    public async Task Compression_is_told_by_content()
    {
        using (var packed = new GZipStream(File.Create(workspace.PathOf("f.cnf")), CompressionLevel.Optimal))
            packed.Write(Encoding.ASCII.GetBytes(OneModel));
        Expect.Model([1, -2, 3], await workspace.RunAsync("f.cnf"));
    }

    [Fact]
    public async Task A_model_from_the_workers_lists_every_variable_and_passes_the_check()
    {
        string formula = workspace.Generate("factor", 14);
        var run = await workspace.RunAsync(formula, "--workers", "3", "--deterministic");
        Assert.Contains("3 workers", run.Output);
        Assert.StartsWith($"p cnf {Expect.Status("SATISFIABLE", run).Length} ", workspace.Read(formula));
        Expect.Verified(await workspace.PipeAsync(run.Output, "check", formula, "--model", "-"));
    }

    [Fact]
    public async Task A_slip_is_a_warning_unless_the_run_is_strict()
    {
        workspace.Write("f.cnf", "p cnf 1 5\n1 0\n");
        var lenient = await workspace.RunAsync("f.cnf");
        Expect.Model([1], lenient);
        Assert.StartsWith("actorsat: warning: f.cnf", lenient.Error);
        Expect.Error("f.cnf", await workspace.RunAsync("f.cnf", "--strict"));
    }

    [Fact]
    public async Task Memory_follows_the_variables_used()
    {
        const string Sparse = "p cnf 100000000 2\n1 -100000000 0\n100000000 0\n";
        Assert.Empty(Expect.Status("SATISFIABLE", await workspace.PipeAsync(Sparse, "-", "--no-model", "--stats", "s.json")));
        Assert.InRange(workspace.ReadJson("s.json").GetProperty("peakMegabytes").GetInt32(), 1, 299);
    }

    [Fact]
    public async Task Statistics_show_sharing_and_repeat_on_the_simulated_clock()
    {
        string formula = workspace.Generate("miter", 5);
        var (first, again, alone) = (await SolveAsync("auto"), await SolveAsync("auto"), await SolveAsync("none"));
        Assert.Equal(first, again);
        Assert.InRange(first.Shared, 1, long.MaxValue);
        Assert.InRange(first.Imported, 1, long.MaxValue);
        Assert.Equal((0L, 0L), (alone.Shared, alone.Imported));

        async Task<(long Span, long Shared, long Imported, long Conflicts)> SolveAsync(string sharing)
        {
            Expect.Status("UNSATISFIABLE", await workspace.RunAsync(
                formula, "--workers", "3", "--deterministic", "--seed", "5", "--sharing", sharing, "--stats", "s.json"));
            var stats = workspace.ReadJson("s.json");
            var workers = stats.GetProperty("workers").EnumerateArray().ToList();
            long Sum(string field) => workers.Sum(worker => worker.GetProperty(field).GetInt64());

            Assert.Equal("UNSATISFIABLE", stats.GetProperty("result").GetString());
            Assert.InRange(stats.GetProperty("wallSeconds").GetDouble(), 0.001, Workspace.Patience.TotalSeconds);
            Assert.Equal([0, 1, 2], workers.Select(worker => worker.GetProperty("id").GetInt32()));
            Assert.All(workers, worker => Assert.NotEmpty(worker.GetProperty("node").GetString()!));
            Assert.Equal(0, Sum("crashes"));
            Assert.Equal(sharing != "none", Sum("exported") > 0 && Sum("imported") > 0);
            long span = stats.GetProperty("spanTicks").GetInt64();
            Assert.InRange(span, 1, long.MaxValue);
            return (span, stats.GetProperty("sharedLiterals").GetInt64(), Sum("imported"), Sum("conflicts"));
        }
    }

    public void Dispose() => workspace.Dispose();
}
