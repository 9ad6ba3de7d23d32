namespace ActorSat.Cli.Tests;

public sealed class GenerateCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Writes_dimacs_to_standard_output() => Assert.Equal(
        new Run(0, "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n", ""),
        await workspace.RunAsync("generate", "pigeons", "--size", "1"));

    [Fact]
    public async Task Writes_the_same_formula_to_a_file_and_overwrites_no_formula()
    {
        string[] command = ["generate", "random", "--size", "10", "--ratio", "2.5", "--seed", "3"];
        string printed = (await workspace.RunAsync(command)).Output;
        Assert.StartsWith("p cnf 10 25\n", printed);
        Assert.Equal(new Run(0, "", ""), await workspace.RunAsync([.. command, "--output", "f.cnf"]));

        var again = await workspace.RunAsync("generate", "miter", "--output", "f.cnf");
        Assert.Equal(1, again.ExitCode);
        Assert.Contains("f.cnf", again.Error);
        Assert.Equal(printed, workspace.Read("f.cnf"));
    }

    [Fact]
    public async Task A_size_out_of_range_names_the_limits() => Assert.Equal(
        new Run(1, "", $"actorsat: error: --size 1: factor takes 2 to 32 bits{Environment.NewLine}"),
        await workspace.RunAsync("generate", "factor", "--size", "1"));

    [LinuxFact]
    public async Task A_signal_leaves_no_draft()
    {
        var drafting = new TaskCompletionSource();
        using var watcher = new FileSystemWatcher(workspace.PathOf(""));
        watcher.Created += (_, _) => drafting.TrySetResult();
        watcher.EnableRaisingEvents = true;
        var process = workspace.StartInterruptible("generate", "unroll", "--size", "1500", "--output", "f.cnf");
        await drafting.Task.WaitAsync(Workspace.Patience);
        await workspace.ShellAsync($"kill -INT {process.Id}");

        await Workspace.FinishAsync(process);
        Assert.Equal([workspace.PathOf("f.cnf")], Directory.GetFiles(workspace.PathOf("")));
    }

    public void Dispose() => workspace.Dispose();
}
