namespace ActorSat.Cli.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private const string Formula = "p cnf 2 2\n1 2 0\n-1 0\n";
    private const string Good = "good=sh -c 'test -f \"$0\" && echo s SATISFIABLE && echo v -1 2 0' {}";

    private readonly Workspace workspace = new();

    public BenchCommandTests() => workspace.Write("=a $(touch x); 'b'.cnf", Formula);

    [LinuxFact]
    public async Task Prints_a_table_and_keeps_file_names_as_text()
    {
        var run = await workspace.RunAsync("bench", ".", "--solver", Good, "--solver", "idle=true {}", "--seeds", "2");
        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"good +1/1 +0 +0 +[\d.]+ +1\.00 .*\nidle +0/1 +0 +0 +120\.00 ", run.Output);
        Assert.Equal(4, run.Error.Trim().Split('\n').Length);
        Assert.Contains("'=a $(touch x)", workspace.Read("bench.csv"));
        Assert.False(File.Exists(workspace.PathOf("x")));
    }

    [LinuxFact]
    public async Task A_wrong_answer_fails_the_command_also_when_resumed()
    {
        for (int round = 0; round < 2; round++)
        {
            var run = await workspace.RunAsync("bench", ".", "--solver", "liar=sh -c 'exit 20' {}", "--solver", Good);
            Assert.Equal(1, run.ExitCode);
            Assert.Contains("WRONG: liar", run.Output);
        }
    }

    [LinuxFact]
    public async Task A_signal_kills_the_solver_and_keeps_finished_runs()
    {
        await ShellAsync("mkfifo started");
        workspace.Write("slow.sh", "[ -e again ] && exit 10; touch again; echo $$ > started; exec tail -f /dev/null");
        string[] command = ["bench", ".", "--solver", Good, "--solver", "slow=sh slow.sh {}"];
        using var bench = workspace.Start(command);
        var ended = Workspace.FinishAsync(bench);
        string solver = await ShellAsync($"cat started; kill {bench.Id}");

        var run = await ended;
        Assert.Equal(143, run.ExitCode);
        Assert.Contains("1 of 2 runs; repeat the command to resume", run.Error);
        Assert.Equal("gone", await ShellAsync($"kill -0 {solver} 2>/dev/null || echo gone"));
        run = await workspace.RunAsync(command);
        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith("resuming: 1 of 2", run.Error);
    }

    [LinuxFact]
    public async Task No_solver_outlives_a_killed_benchmark()
    {
        await ShellAsync("mkfifo alive");
        using var bench = workspace.Start("bench", ".", "--solver", "s=sh -c 'exec > alive; echo $1; exec sleep 600' {} {proof}");
        // The pipe ends when the solver has died. The scratch folder is left, so the test removes it.
        string proof = await ShellAsync($"{{ read -r proof; kill -s KILL {bench.Id}; cat; echo $proof; }} < alive");
        Directory.GetParent(proof)!.Parent!.Delete(recursive: true);
        Assert.Equal(137, (await Workspace.FinishAsync(bench)).ExitCode);
    }

    [LinuxFact]
    public async Task Only_a_bench_csv_is_written_to()
    {
        workspace.Write("f.cnf", Formula);
        foreach (var (name, text) in new[] { ("f.cnf", Formula), ("list.csv", "file\nf.cnf\n"), ("notes.csv", "mine") })
        {
            workspace.Write(name, text);
            var run = await workspace.RunAsync("bench", ".", "--solver", Good, "--csv", name);
            Assert.Equal((1, text), (run.ExitCode, workspace.Read(name)));
            Assert.StartsWith("actorsat: error: ", run.Error);
        }
    }

    [LinuxFact]
    public async Task Bad_options_are_named_before_anything_is_written()
    {
        string[][] options =
            [["--time-limit", "0"], ["--seeds", "0"], ["--jobs", "99999"], ["--solver", Good], ["--check-proof", "true {}"]];
        foreach (string[] option in options)
        {
            var run = await workspace.RunAsync(["bench", ".", "--solver", Good, .. option]);
            Assert.Equal(1, run.ExitCode);
            Assert.StartsWith($"actorsat: error: {option[0]}", run.Error);
        }
        Assert.False(File.Exists(workspace.PathOf("bench.csv")));
    }

    public void Dispose() => workspace.Dispose();

    private async Task<string> ShellAsync(string script) => (await workspace.ShellAsync(script)).Output.Trim();
}
