using System.Text;
using System.Text.RegularExpressions;

namespace ActorSat.Cli.Tests.Watching;

/// <summary>Runs the real command on a pseudo-terminal, which util-linux's script provides, and types Ctrl-C.</summary>
public sealed class TerminalTests : IDisposable
{
    private const string Solve = "miter.cnf --workers 2 --time-limit 120";

    // A drawing ends by moving up and turning wrapping back on, and counts only if the next thing written erases it.
    private const string ErasedDrawing = @"(?s)\r\e\[J\e\[\?7l.*?\e\[\d+A\r\e\[\?7h(\^C)?(?=\r\e\[J)";

    private readonly Workspace workspace = new();

    public TerminalTests() => workspace.Generate("miter", 24);

    public void Dispose() => workspace.Dispose();

    [LinuxTheory]
    [InlineData("TERM=xterm", true)]
    [InlineData("TERM=xterm NO_COLOR=1", false)]
    public async Task The_view_is_erased_before_every_line_and_after_Ctrl_C(string environment, bool styled)
    {
        var run = await InterruptAsync(Solve, once: "pulls from", environment);

        Assert.Equal(styled, Regex.IsMatch(run.Output, @"\e\[[0-9;]*m"));
        Expect.Status("UNKNOWN", run with { Output = WhatRemains(run) });
    }

    [LinuxTheory]
    [InlineData("TERM=dumb", "")]
    [InlineData("TERM=xterm", "--quiet")]
    public async Task There_is_no_view_where_it_is_not_wanted(string environment, string option)
    {
        workspace.Write("plan.conf", "faults.one { action = crash-worker, at = 1s, target = 1 }");

        var run = await InterruptAsync($"{Solve} {option} --faults plan.conf", once: "worker 1 failed", environment);

        Assert.Contains("s UNKNOWN", run.Output);
        Assert.DoesNotContain('\e', run.Output);
    }

    [LinuxFact]
    public async Task A_benchmark_has_a_bar_and_an_interrupted_one_a_report()
    {
        var run = await InterruptAsync(
            "bench . --solver 'quick=true {}' --solver 'slow=tail -f {}' --time-limit 120 --report r.json", once: " 50%");

        Assert.Matches(@"^\[1/2\] miter.cnf quick .*\ninterrupted: .*\n$", WhatRemains(run));
        Assert.Contains("quick", workspace.Read("r.json"));
    }

    [LinuxFact]
    public async Task Ctrl_C_ends_a_check_and_leaves_nothing_of_its_bar()
    {
        await workspace.ShellAsync("mkfifo stalled");

        var run = await InterruptAsync("check miter.cnf --proof - <>stalled", once: "reading <stdin>");

        Assert.Equal((130, ""), (run.ExitCode, WhatRemains(run)));
    }

    [LinuxFact]
    public async Task A_piped_run_loads_nothing_for_the_view_or_reports()
    {
        var job = new Running(workspace, "miter.cnf", "--workers=1");
        await job.SaysAsync("go to 1 worker");

        string loaded = await File.ReadAllTextAsync($"/proc/{job.Id}/maps");

        Assert.Contains("ActorSat.Nodes.dll", loaded);
        Assert.DoesNotMatch(@"Spectre|ActorSat\.Lab", loaded);
    }

    /// <summary>What stays on the screen. Any other escape code would have changed the terminal.</summary>
    private static string WhatRemains(Run run)
    {
        string text = Regex.Replace(Regex.Replace(run.Output, ErasedDrawing, ""), @"\r\e\[J|\^C|\r", "");
        Assert.DoesNotContain('\e', text);
        return text;
    }

    private async Task<Run> InterruptAsync(string arguments, string once, string environment = "TERM=xterm")
    {
        string command = $"exec env --default-signal -u NO_COLOR {environment} '{Workspace.Executable}' {arguments}";
        using var script = workspace.Launch("script", ["--quiet", "--return", "--command", command, "/dev/null"]);
        var seen = new StringBuilder();
        char[] block = new char[4096];
        using var patience = new Timer(_ => script.Kill(entireProcessTree: true), null, Workspace.Patience, TimeSpan.Zero);
        while (!seen.ToString().Contains(once) && await script.StandardOutput.ReadAsync(block) is > 0 and int length)
            seen.Append(block, 0, length);
        Assert.Contains(once, seen.ToString());
        await script.StandardInput.WriteAsync('\x03');
        var run = await Workspace.FinishAsync(script);
        return run with { Output = seen + run.Output };
    }
}
