using System.Text;
using System.Text.RegularExpressions;

namespace ActorSat.Cli.Tests.Watching;

/// <summary>Runs the real command on a pseudo-terminal, which util-linux's script provides.</summary>
public sealed class TerminalTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [LinuxTheory]
    [InlineData("TERM=xterm", true)]
    [InlineData("TERM=xterm NO_COLOR=1", false)]
    public async Task The_view_is_erased_before_every_line_and_after_Ctrl_C(string environment, bool styled)
    {
        string output = await InterruptAsync(environment, "", once: "pulls from");

        Assert.Equal(styled, Regex.IsMatch(output, @"\e\[[0-9;]*m"));
        // A drawing ends by moving up and turning wrapping back on. Before anything else is written, it is erased.
        string plain = Regex.Replace(output, @"\r\e\[J\e\[\?7l.*?\e\[\d+A\r\e\[\?7h(\^C)?(?=\r\e\[J)", "", RegexOptions.Singleline);
        string[] lines = Regex.Replace(plain, @"\r\e\[J|\^C|\e\[\?1[hl]\e[=>]", "").TrimEnd().Split("\r\n");
        Assert.All(lines, line => Assert.Matches(@"^[cs] [^\e]+$", line));
        Assert.Equal("s UNKNOWN", lines[^1]);
    }

    [LinuxTheory]
    [InlineData("TERM=dumb", "")]
    [InlineData("TERM=xterm", "--quiet")]
    public async Task There_is_no_view_where_it_is_not_wanted(string environment, string option)
    {
        workspace.Write("plan.conf", "faults.one { action = crash-worker, at = 1s, target = 1 }");

        string output = await InterruptAsync(environment, $"{option} --faults plan.conf", once: "worker 1 failed");

        Assert.Contains("s UNKNOWN", output);
        Assert.DoesNotContain("\e[J", output);
    }

    [LinuxFact]
    public async Task A_piped_run_loads_nothing_for_the_view_or_reports()
    {
        var job = new Running(workspace, workspace.Generate("miter", 12), "--workers=1");
        await job.SaysAsync("go to 1 worker");

        string loaded = await File.ReadAllTextAsync($"/proc/{job.Id}/maps");

        Assert.Contains("ActorSat.Nodes.dll", loaded);
        Assert.DoesNotMatch(@"Spectre|ActorSat\.Lab", loaded);
    }

    private async Task<string> InterruptAsync(string environment, string options, string once)
    {
        string command = $"stty cols 80 rows 24; exec env --default-signal -u NO_COLOR {environment} '{Workspace.Executable}' "
            + $"{workspace.Generate("miter", 12)} --workers 2 --time-limit 120 {options}";
        using var script = workspace.Launch("script", ["--quiet", "--return", "--command", command, "/dev/null"]);
        var seen = new StringBuilder();
        char[] block = new char[4096];
        while (!seen.ToString().Contains(once) && await script.StandardOutput.ReadAsync(block) is > 0 and int length)
            seen.Append(block, 0, length);
        await script.StandardInput.WriteAsync('\x03');
        var run = await Workspace.FinishAsync(script);
        Assert.True(run.ExitCode == 0 && seen.ToString().Contains(once), $"{seen}{run}");
        return seen + run.Output;
    }
}
