namespace ActorSat.Cli.Tests;

/// <summary>iCNF scripts and --all-models.</summary>
public sealed class IncrementalTests : IDisposable
{
    private const string ThreeModels = "p cnf 2 1\n1 2 0\n";

    private readonly Workspace workspace = new();

    [Fact]
    public async Task Each_query_is_answered_before_the_next_is_sent()
    {
        using var process = workspace.Start("-", "--quiet");
        var answers = Task.Run(async () => new[]
        {
            await AskAsync("p inccnf\n1 2 0\na -1 0\n"),
            await AskAsync("-2 3 0\na -3 4 -1 0\n"),
            await AskAsync("-1 0\n-3 0\na 4 0\n"),
        });
        await Task.WhenAny(answers, Task.Delay(Workspace.Patience));
        process.StandardInput.Close();

        Assert.Equal(new Run(20, "", ""), await Workspace.FinishAsync(process));
        Assert.Equal(["s SATISFIABLE|v -1 2 0", "s UNSATISFIABLE|f -3 -1 0", "s UNSATISFIABLE|f 0"], await answers);

        async Task<string> AskAsync(string text)
        {
            await process.StandardInput.WriteAsync(text);
            return $"{await process.StandardOutput.ReadLineAsync()}|{await process.StandardOutput.ReadLineAsync()}";
        }
    }

    [Fact]
    public async Task A_generated_script_is_refuted_at_every_step_and_ends_satisfiable()
    {
        await workspace.RunAsync("generate", "bmc", "--size", "4", "--output", "bmc.icnf");
        var run = await workspace.RunAsync("bmc.icnf", "--no-model", "--stats", "stats.json");

        Assert.Equal((10, ""), (run.ExitCode, run.Error));
        Assert.Equal([.. Enumerable.Repeat("s UNSATISFIABLE", 4), "s SATISFIABLE"], Lines(run, 's'));
        Assert.Empty(Lines(run, 'v'));
        Assert.True(workspace.ReadJson("stats.json").GetProperty("workers")[0].GetProperty("conflicts").GetInt64() > 0);
    }

    [Fact]
    public async Task A_hard_query_brings_in_the_other_workers_and_an_easy_script_does_not()
    {
        string clauses = string.Join('\n', workspace.Read(workspace.Generate("miter", 8)).Split('\n').Where(IsClause));
        workspace.Write("hard.icnf", $"p inccnf\n{clauses}\na 0\n");
        workspace.Write("easy.icnf", "p inccnf\n1 2 0\na -1 -2 0\n");

        foreach (var (script, workers) in ((string, int)[])[("hard.icnf", 3), ("easy.icnf", 1)])
        {
            var run = await workspace.RunAsync(script, "--workers", "3", "--stats", "stats.json");
            Assert.Equal((20, ""), (run.ExitCode, run.Error));
            var searches = workspace.ReadJson("stats.json").GetProperty("workers").EnumerateArray().ToList();
            Assert.Equal(workers, searches.Count);
            Assert.All(searches.Skip(1), search => Assert.True(search.GetProperty("imported").GetInt64() > 0));
        }

        static bool IsClause(string line) => line is [not ('c' or 'p'), ..];
    }

    [Fact]
    public async Task A_time_limit_ends_a_script_whose_pipe_has_stalled()
    {
        using var process = workspace.Start("-", "--quiet", "--time-limit", "2");
        await process.StandardInput.WriteAsync("p inccnf\n1 0\n");
        Assert.Equal(new Run(0, "s UNKNOWN\n", ""), await Workspace.FinishAsync(process));
    }

    [Fact]
    public async Task An_error_after_answers_is_still_an_error()
    {
        var run = await workspace.PipeAsync("p inccnf\na 1 0\na 2", "-", "--quiet");
        Assert.Equal((1, "s SATISFIABLE\nv 1 0\n"), (run.ExitCode, run.Output));
        Assert.Contains("<stdin>: line 3", run.Error);
    }

    [Theory]
    [InlineData(ThreeModels, "--all-models f.cnf", 3, "no")]
    [InlineData(ThreeModels, "--all-models 2 f.cnf", 2, "may be")]
    [InlineData(ThreeModels, "f.cnf --all-models=9", 3, "no")]
    [InlineData("p cnf 5 2\n2 4 0\n-2 -4 0\n", "f.cnf --all-models", 16, "no")]
    [InlineData("p cnf 0 0\n", "f.cnf --all-models", 1, "no")]
    [InlineData("p cnf 1 2\n1 0\n-1 0\n", "f.cnf --all-models", 0, "no")]
    public async Task All_models_lists_each_once_under_one_status(string formula, string arguments, int models, string more)
    {
        workspace.Write("f.cnf", formula);
        var run = await workspace.RunAsync(arguments.Split(' '));

        Assert.Equal((models > 0 ? 10 : 20, ""), (run.ExitCode, run.Error));
        Assert.Single(Lines(run, 's'));
        Assert.Equal([models, models], new[] { Lines(run, 'v').Length, Lines(run, 'v').Distinct().Count() });
        Assert.EndsWith($"{more} more", Lines(run, 'c')[^1]);
        foreach (string clause in formula.Split('\n')[1..^1])
            Assert.All(Lines(run, 'v'), model => Assert.NotEmpty(model.Split(' ').Intersect(clause.Split(' ')[..^1])));
    }

    [LinuxFact]
    public async Task An_endless_list_of_models_stops_when_its_reader_does()
    {
        workspace.Write("f.cnf", "p cnf 100 1\n1 0\n");
        Assert.Equal(new Run(0, "s SATISFIABLE\n", ""), await workspace.ShellAsync("\"$0\" f.cnf --all-models | head -n 1"));
    }

    [LinuxTheory]
    [InlineData("p cnf 100 1\n1 0\n", "--all-models --time-limit 4", "time limit")]
    [InlineData("p inccnf\n900000 0\na 0\n", "--quiet", "interrupted")]
    [InlineData("p cnf 900000 1\n1 0\n", "--quiet", "interrupted")]
    public async Task A_limit_or_a_signal_ends_a_run_whose_output_nobody_takes(string input, string options, string cause)
    {
        var process = workspace.StartInterruptible([workspace.Write("input", input), .. options.Split(' ')]);
        Assert.Equal("s SATISFIABLE", await process.StandardOutput.ReadLineAsync().WaitAsync(Workspace.Patience));
        if (cause == "interrupted")
            await workspace.ShellAsync($"kill -TERM {process.Id}");

        await process.WaitForExitAsync().WaitAsync(Workspace.Patience);
        Assert.Equal(1, process.ExitCode);
        Assert.Matches($"^actorsat: error: .*{cause}.*cut short.*\n$", await process.StandardError.ReadToEndAsync());
    }

    [Theory]
    [InlineData(ThreeModels, "--all-models 0", "--all-models 0: expected")]
    [InlineData(ThreeModels, "--all-models --proof p.drat", "--proof cannot go with --all-models")]
    [InlineData("p inccnf\n", "--proof p.drat", "--proof cannot go with an iCNF script")]
    [InlineData("p inccnf\n", "--all-models", "--all-models cannot go with an iCNF script")]
    public async Task Options_that_do_not_fit_are_refused(string input, string options, string cause) =>
        Expect.Error(cause, await workspace.RunAsync([workspace.Write("input", input), .. options.Split(' ')]));

    public void Dispose() => workspace.Dispose();

    private static string[] Lines(Run run, char kind) => Array.FindAll(run.Output.Split('\n'), line => line.StartsWith(kind));
}
