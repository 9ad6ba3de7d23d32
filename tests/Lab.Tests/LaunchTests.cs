using ActorSat.Lab.Benchmarking;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests;

public sealed class LaunchTests : IDisposable
{
    private const long Megabyte = 1 << 20;

    private readonly Folder folder = new();

    private string Output => File.ReadAllText(folder.PathOf("out"));

    [LinuxFact]
    public void Peak_memory_is_the_childs_own_however_large_the_parent()
    {
        byte[] ballast = new byte[300 * Megabyte];
        Array.Fill(ballast, (byte)1);
        Assert.InRange(Of("true").Run(default).PeakBytes, 1, 8 * Megabyte);
        long peak = Of("dd", "if=/dev/zero", "of=/dev/null", "bs=64M", "count=1").Run(default).PeakBytes;
        Assert.InRange(peak, 64 * Megabyte, 72 * Megabyte);
        GC.KeepAlive(ballast);
    }

    [LinuxFact]
    public void Words_reach_the_program_untouched()
    {
        Assert.Equal(0, Of("printf", "[%s]", "$(id) *", "", "a'b\"c\n").Run(default).ExitCode);
        Assert.Equal("[$(id) *][][a'b\"c\n]", Output);
    }

    [LinuxFact]
    public void Exit_codes_and_signals_are_reported()
    {
        Assert.Equal(20, Of("sh", "-c", "exit 20").Run(default).ExitCode);
        Assert.Equal(128 + 15, Of("sh", "-c", "kill $$").Run(default).ExitCode);
    }

    [LinuxFact]
    public void The_limit_kills_children_orphans_and_other_sessions()
    {
        const string script =
            "tail -f /dev/null & echo $!; (tail -f /dev/null & echo $!); setsid tail -f /dev/null & echo $!; wait";
        var measurement = (Of("sh", "-c", script) with { Limit = TimeSpan.FromSeconds(1) }).Run(default);
        Assert.True(measurement.TimedOut);
        AssertGone();
    }

    [LinuxFact]
    public void What_a_finished_run_leaves_behind_is_killed()
    {
        Assert.False(Of("sh", "-c", "tail -f /dev/null & echo $!").Run(default).TimedOut);
        AssertGone();
    }

    [LinuxFact]
    public void The_portable_way_collects_output_and_keeps_the_limit()
    {
        Assert.Equal(10, PortableLauncher.Run(Of("sh", "-c", "echo hello; exit 10"), default).ExitCode);
        Assert.Equal("hello\n", Output);
        var endless = Of("tail", "-f", "/dev/null") with { Limit = TimeSpan.FromSeconds(0.1) };
        Assert.True(PortableLauncher.Run(endless, default).TimedOut);
    }

    [LinuxFact]
    public void A_command_is_split_like_a_shell_and_filled_once() => Assert.Equal(
        ["sh", "a b", "c\"d\\e", "f g", "", "--seed=7", "x {seed}.cnf", "p"],
        new CommandTemplate("""sh 'a b'  "c\"d\e" f\ g '' --seed={seed} {} {proof}""", "test").Fill("x {seed}.cnf", 7, "p"));

    [Theory]
    [InlineData("solver 'open {}", "is not closed")]
    [InlineData("solver {} > log", "needs a shell")]
    [InlineData("solver", "{} where the formula")]
    [InlineData("./no-such-solver {}", "cannot find")]
    public void A_bad_command_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<UserException>(() => new CommandTemplate(text, "test")).Message);

    public void Dispose() => folder.Dispose();

    private Launch Of(params string[] words) => new(words, folder.PathOf("out"), folder.PathOf("err"), TimeSpan.FromMinutes(1));

    private void AssertGone() => Assert.All(Output.Trim().Split('\n'), id => Assert.False(Directory.Exists($"/proc/{id}")));
}
