using System.Diagnostics;

namespace ActorSat.Cli.Tests;

/// <summary>Runs that would never end by themselves.</summary>
public sealed class SolveLimitTests : IDisposable
{
    private readonly Workspace workspace = new();

    private string Endless => workspace.Generate("miter", 24);

    [Fact]
    public async Task The_time_limit_ends_a_search()
    {
        AssertGaveUp("time limit", await workspace.RunAsync(Endless, "--time-limit", "1.5", "--stats", "s.json"));

        // The upper bound leaves room for a busy machine.
        Assert.InRange(workspace.ReadJson("s.json").GetProperty("wallSeconds").GetDouble(), 1.4, 10);
    }

    [LinuxTheory]
    [InlineData("--time-limit", "time limit")]
    [InlineData("--memory-limit", "memory limit of 1 MB")]
    public async Task A_limit_ends_the_wait_for_a_stalled_pipe(string option, string reason) =>
        AssertGaveUp(reason, await Workspace.FinishAsync(workspace.StartInterruptible("-", option, "1", "--stats", "s.json")));

    [LinuxTheory]
    [InlineData("")]
    [InlineData("--quiet")]
    public async Task The_time_limit_ends_a_search_whose_output_is_full(string option)
    {
        // The shell holds the pipe open and never reads it. Writes that do not wait fill it, whatever its size.
        await workspace.ShellAsync($"""
            mkfifo full && exec 3<>full
            dd if=/dev/zero of=full bs=4096 oflag=nonblock 2>/dev/null
            exec 2>log
            "$0" {Endless} --workers 1 --time-limit 0.5 {option} >full
            echo "exit $?" >&2
            """);
        Assert.Matches("^actorsat: error: the time limit .* cut short .*\nexit 1\n$", workspace.Read("log"));
    }

    [LinuxTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("XCPU")]
    [InlineData("ALRM")]
    [InlineData("USR1")]
    [InlineData("USR2")]
    [InlineData("VTALRM")]
    public async Task A_signal_ends_a_search(string signal)
    {
        var solver = workspace.StartInterruptible(Endless, "--workers", "2", "--stats", "s.json");
        await LineWithAsync("2 workers", solver.StandardOutput);
        AssertGaveUp("interrupted", await SignalAsync(solver, signal));
    }

    [LinuxTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_ends_parsing(string signal)
    {
        // This is more than a pipe holds, so the write ends only once the solver is reading.
        var solver = workspace.StartInterruptible("-", "--stats", "s.json");
        string start = "p cnf 2 999999\n" + string.Concat(Enumerable.Repeat("1 -2 0\n", 300_000));
        await solver.StandardInput.WriteAsync(start).WaitAsync(Workspace.Patience);
        AssertGaveUp("interrupted", await SignalAsync(solver, signal));
    }

    [Fact]
    public async Task A_memory_limit_that_nothing_fits_ends_the_run() =>
        AssertGaveUp("memory limit of 20 MB", await workspace.RunAsync(Endless, "--memory-limit", "20", "--stats", "s.json"));

    [LinuxFact]
    public async Task Only_the_workers_that_fit_in_memory_start()
    {
        var solver = workspace.StartInterruptible(Endless, "--workers", "500", "--memory-limit", "220", "--stats", "s.json");
        await LineWithAsync("of 500 workers fit in 220 MB", solver.StandardError);
        AssertGaveUp("interrupted", await SignalAsync(solver, "TERM"));
        Assert.InRange(workspace.ReadJson("s.json").GetProperty("workers").GetArrayLength(), 0, 20);
    }

    // Below 2 GB the runtime is sure to start only if malloc is held back.
    [LinuxTheory]
    [InlineData("ulimit -v 1000000; export MALLOC_ARENA_MAX=1")]
    [InlineData("ulimit -v 2000000")]
    [InlineData("ulimit -v 3000000")]
    public async Task Workers_run_in_a_limited_address_space(string limit)
    {
        var solver = workspace.StartScript($"{limit}; exec \"$0\" {Endless} --workers 4 --stats s.json");
        await LineWithAsync("searching with 4 workers", solver.StandardOutput);
        AssertGaveUp("interrupted", await SignalAsync(solver, "TERM"));
    }

    [LinuxFact]
    public async Task Too_low_a_limit_on_open_files_is_named() =>
        Expect.Error("the limit of 64 open files", await workspace.ShellAsync($"ulimit -n 64; \"$0\" {Endless}"));

    public void Dispose() => workspace.Dispose();

    private static async Task LineWithAsync(string text, StreamReader output)
    {
        string? line;
        do
            Assert.NotNull(line = await output.ReadLineAsync().WaitAsync(Workspace.Patience));
        while (!line.Contains(text));
    }

    private async Task<Run> SignalAsync(Process solver, string signal)
    {
        Assert.Equal(0, (await workspace.ShellAsync($"kill -{signal} {solver.Id}")).ExitCode);
        return await Workspace.FinishAsync(solver);
    }

    private void AssertGaveUp(string reason, Run run)
    {
        Expect.Status("UNKNOWN", run);
        Assert.Contains(reason, run.Output);
        var stats = workspace.ReadJson("s.json");
        Assert.Equal("UNKNOWN", stats.GetProperty("result").GetString());
        Assert.Contains(reason, stats.GetProperty("reason").GetString());
    }
}
