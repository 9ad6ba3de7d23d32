namespace ActorSat.Cli.Tests;

public sealed class SimplifyCommandTests : IDisposable
{
    private static readonly string[] Extend = ["extend", "out.cnf", "--map", "out.map", "--model", "-"];

    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_model_of_the_smaller_formula_extends_to_the_original()
    {
        string formula = workspace.Generate("factor", 14);
        Assert.Contains(" became ", (await SimplifyAsync(formula)).Error);
        Assert.InRange(workspace.Read("out.cnf").Count('\n'), 100, workspace.Read(formula).Count('\n') - 1);

        var solved = await workspace.RunAsync("out.cnf", "--strict");
        var extended = await workspace.PipeAsync(solved.Output, [.. Extend, "--original", formula]);
        Assert.InRange(Expect.Status("SATISFIABLE", solved).Length, 1, Expect.Status("SATISFIABLE", extended).Length - 1);
        Assert.Contains("checked against the original", extended.Output);
        Expect.Verified(await workspace.PipeAsync(extended.Output, "check", formula, "--model", "-"));

        Expect.Error("does not satisfy clause", await workspace.PipeAsync("s SATISFIABLE\nv 1 0\n", Extend));
    }

    [Fact]
    public async Task A_solved_formula_with_gaps_leaves_no_clause_and_its_model_in_the_map()
    {
        await SimplifyAsync(workspace.Write("f.cnf", "p cnf 9 2\n7 0\n-7 3 0\n"));
        Assert.Equal("p cnf 0 0\n", workspace.Read("out.cnf"));
        Expect.Model([-1, -2, 3, -4, -5, -6, 7, -8, -9], await workspace.PipeAsync("SAT\n0\n", Extend));
    }

    [Fact]
    public async Task A_refuted_formula_leaves_the_empty_clause()
    {
        await SimplifyAsync(workspace.Write("f.cnf", "p cnf 1 2\n1 0\n-1 0\n"));
        Assert.Equal("p cnf 0 1\n0\n", workspace.Read("out.cnf"));
        Expect.Status("UNSATISFIABLE", await workspace.PipeAsync((await workspace.RunAsync("out.cnf")).Output, Extend));
        Expect.Status("UNKNOWN", await workspace.PipeAsync("s UNKNOWN\n", Extend));
        Expect.Error("does not satisfy clause 1", await workspace.PipeAsync("s SATISFIABLE\nv 0\n", Extend));
    }

    [Fact]
    public async Task It_works_as_a_filter() => Assert.Equal(
        new Run(0, "p cnf 0 0\n", ""), await workspace.PipeAsync(SolveAnswerTests.OneModel, "simplify", "-", "-", "--quiet"));

    [Fact]
    public async Task Files_that_do_not_belong_together_are_refused()
    {
        const string Model = "s SATISFIABLE\nv 0\n";
        await SimplifyAsync(workspace.Write("f.cnf", SolveAnswerTests.OneModel));
        workspace.Write("g.cnf", SolveAnswerTests.OneModel.Replace("2 3 0", "2 -3 0"));
        Expect.Error("g.cnf: this is not the original formula that out.map was written for",
            await workspace.PipeAsync(Model, [.. Extend, "--original", "g.cnf"]));
        Expect.Error("f.cnf: this is not the simplified formula that out.map was written for",
            await workspace.PipeAsync(Model, ["extend", "f.cnf", .. Extend[2..]]));

        workspace.Write("out.map", workspace.Read("out.map").Replace("t 3", "f 3"));
        Expect.Error("the map is damaged", await workspace.PipeAsync(Model, Extend));
    }

    [Theory]
    [InlineData("f.cnf")]
    [InlineData("out.cnf --map f.cnf")]
    [InlineData("out.cnf --map out.cnf")]
    public async Task Neither_output_overwrites_the_input_or_the_other(string outputs)
    {
        workspace.Write("f.cnf", SolveAnswerTests.OneModel);
        Expect.Error("refusing to overwrite", await workspace.RunAsync(["simplify", "f.cnf", .. outputs.Split(' ')]));
        Assert.Equal(SolveAnswerTests.OneModel, workspace.Read("f.cnf"));
        Assert.False(File.Exists(workspace.PathOf("out.cnf")));
    }

    [LinuxTheory]
    [InlineData("out.cnf", "/dev/full")]
    [InlineData("/dev/full", "out.map")]
    public async Task A_full_disk_leaves_neither_file(string output, string map)
    {
        workspace.Write("f.cnf", SolveAnswerTests.OneModel);
        Expect.Error("the disk is full", await workspace.RunAsync("simplify", "f.cnf", output, "--map", map));
        Assert.Equal(workspace.PathOf("f.cnf"), Assert.Single(Directory.GetFiles(workspace.PathOf(""))));
    }

    public void Dispose() => workspace.Dispose();

    private async Task<Run> SimplifyAsync(string formula)
    {
        var run = await workspace.RunAsync("simplify", formula, "out.cnf", "--map", "out.map");
        Assert.Equal((0, ""), (run.ExitCode, run.Output));
        return run;
    }
}
