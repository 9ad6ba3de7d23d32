namespace ActorSat.Cli.Tests;

public sealed class SolveUsageTests : IDisposable
{
    private readonly Workspace workspace = new();

    public SolveUsageTests() => workspace.Write("f.cnf", SolveAnswerTests.OneModel);

    [Fact]
    public async Task Help_lists_the_commands_and_the_options_of_solve()
    {
        var run = await workspace.RunAsync("--help");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.All(["check", "simplify", "extend", "bench", "--workers", "--time-limit", "--proof", "--set"],
            word => Assert.Contains(word, run.Output));
        Assert.Equal(new Run(1, "", run.Output.ReplaceLineEndings()), await workspace.RunAsync());
    }

    [Fact]
    public async Task The_version_is_printed()
    {
        var run = await workspace.RunAsync("--version");
        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"^\d+\.\d+\.\d+", run.Output);
    }

    [Theory]
    [InlineData("f.cnf --wokers 2", "did you mean --workers?")]
    [InlineData("f.cnf --set engine.mode=stable", "did you mean actorsat.engine.modes?")]
    [InlineData("f.cnf --workers many", "--workers: actorsat.workers must be a whole number")]
    [InlineData("f.cnf --time-limit -1", "--time-limit: actorsat.time-limit must be a time")]
    [InlineData("f.cnf --sharing psychic", "'psychic'")]
    [InlineData("f.cnf --config none.conf", "none.conf: cannot read: no such file")]
    [InlineData("f.cnf --proof -", "--proof needs a file")]
    [InlineData("f.cnf --proof nowhere/p.drat", "does not exist")]
    [InlineData("f.cnf --proof out --stats out", "the same file")]
    [InlineData("f.cnf g.cnf", "g.cnf")]
    [InlineData("none.cnf", "none.cnf: cannot read: no such file")]
    [InlineData(".", "it is a directory")]
    public async Task A_mistake_is_named(string arguments, string cause) =>
        Expect.Error(cause, await workspace.RunAsync(arguments.Split(' ')));

    [Theory]
    [InlineData]
    [InlineData("solve")]
    [InlineData("-q", "--seed=2")]
    public async Task Piped_input_needs_no_file(params string[] arguments) =>
        Expect.Model([-1], await workspace.PipeAsync("p cnf 1 1\n-1 0\n", arguments));

    [Fact]
    public async Task The_spellings_of_Kissat_and_Gimsatul_are_taken()
    {
        Expect.Model([], await workspace.RunAsync("-n", "-v", "--relaxed", "f.cnf"));
        Expect.Status("UNKNOWN", await workspace.RunAsync("--time=1", workspace.Generate("miter", 24)));
        Expect.Status("UNSATISFIABLE", await workspace.RunAsync(
            "--threads=3", "--no-binary", "--deterministic", "--stats", "-n", workspace.Generate("miter", 5), "p.drat"));
        Assert.Equal(3, workspace.ReadJson("-n").GetProperty("workers").GetArrayLength());
        Assert.EndsWith("\n0\n", workspace.Read("p.drat"));
    }

    [Fact]
    public async Task Bad_input_is_named_with_its_line_and_spares_an_old_proof()
    {
        workspace.Write("p.drat", "1 0\n0\n");
        Expect.Error("<stdin>: line 3: ", await workspace.PipeAsync("p cnf 2 2\n1 0\ntwo 0\n", "-", "--proof", "p.drat"));
        Assert.Equal("1 0\n0\n", workspace.Read("p.drat"));
    }

    [Theory]
    [InlineData("--proof", "./f.cnf")]
    [InlineData("--stats", "f.cnf")]
    [InlineData("--proof", "other.txt")]
    [InlineData("--stats", "other.txt")]
    public async Task No_formula_is_overwritten(string option, string target)
    {
        workspace.Write("other.txt", SolveAnswerTests.OneModel);
        Expect.Error("refusing to overwrite", await workspace.RunAsync("f.cnf", option, target));
        Assert.Equal(SolveAnswerTests.OneModel, workspace.Read(target));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("--set seed=2", 2)]
    [InlineData("--seed 3 --set seed=2", 3)]
    public async Task An_option_beats_set_which_beats_a_file(string options, int seed)
    {
        workspace.Write("a.conf", "actorsat.seed = 1");
        string[] given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Expect.Status("SATISFIABLE", await workspace.RunAsync(["f.cnf", .. given, "--config", "a.conf", "--stats", "s.json"]));
        Assert.Equal(seed, workspace.ReadJson("s.json").GetProperty("seed").GetInt32());
    }

    [LinuxFact]
    public async Task A_closed_pipe_is_no_crash()
    {
        // The model is far more than a pipe holds.
        workspace.Write("wide.cnf", "p cnf 500000 1\n1 0\n");
        var run = await workspace.ShellAsync("""{ "$0" wide.cnf --quiet; echo "exit $?" >&2; } | head -n 1""");
        Assert.Equal(new Run(0, "s SATISFIABLE\n", "exit 10\n"), run);
    }

    [LinuxTheory]
    [InlineData("> /dev/full")]
    [InlineData("--stats /dev/full > /dev/null")]
    public async Task A_full_disk_is_an_error(string tail) =>
        Expect.Error("the disk is full", await workspace.ShellAsync($"\"$0\" f.cnf {tail}"));

    public void Dispose() => workspace.Dispose();
}
