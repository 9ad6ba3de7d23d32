namespace ActorSat.Cli.Tests;

/// <summary>What all commands have in common.</summary>
public sealed class CommandLineTests : IDisposable
{
    private readonly Workspace workspace = new();

    public CommandLineTests() => workspace.Write("f.cnf", SolveAnswerTests.OneModel);

    [Theory]
    [InlineData("chekc f.cnf", "there is no command or file chekc; did you mean check?")]
    [InlineData("version", "there is no command or file version; see 'actorsat --help'")]
    [InlineData("-w 2 f.cnf", "there is no option -w; see 'actorsat solve --help'")]
    [InlineData("-cpu-lim=5 f.cnf", "there is no option -cpu-lim; use --time-limit")]
    [InlineData("f.cnf -mem-lim=500", "use --memory-limit")]
    [InlineData("--verb 0 f.cnf", "use --quiet")]
    [InlineData("-t 5 f.cnf", "use --time-limit S for a time limit, or --workers N")]
    [InlineData("f.cnf --maxsol 3", "use --all-models")]
    [InlineData("csp p.xml --threads=2", "use --workers")]
    [InlineData("f.cnf --proof --quiet", "--proof needs a value before --quiet")]
    [InlineData("f.cnf --stats -q", "--stats needs a value before -q")]
    [InlineData("check f.cnf p.drat q.drat", "'q.drat' was not expected: check takes FILE and PROOF and options")]
    [InlineData("simplify f.cnf", "simplify needs OUT")]
    [InlineData("portfolio runs.csv", "'--cores' is required")]
    [InlineData("generate miter --size", "'--size'")]
    [InlineData("generate miter --size x", "--size x: give a whole number")]
    [InlineData("generate miter --seed -1", "--seed -1: give a whole number from 0")]
    [InlineData("generate random --ratio 4,26", "--ratio 4,26: give a number such as 12.5")]
    [InlineData("bench f.cnf --configuration stable --time-limit 1,5", "--time-limit 1,5: give a time")]
    [InlineData("portfolio runs.csv --cores 2 --cutoff 1,5", "--cutoff 1,5: give a number")]
    [InlineData("portfolio runs.csv --cores 2 --time-limit 300h", "--time-limit 1080000: give 0 to")]
    public async Task A_mistake_is_named(string arguments, string cause) =>
        Expect.Error(cause, await workspace.RunAsync(arguments.Split(' ')));

    [Theory]
    [InlineData("formula")]
    [InlineData("-f.cnf")]
    public async Task A_file_may_look_like_a_command_or_an_option(string name) =>
        Expect.Status("SATISFIABLE", await workspace.RunAsync(workspace.Write(name, SolveAnswerTests.OneModel)));

    [Fact]
    public async Task A_value_may_start_with_a_dash()
    {
        Expect.Status("SATISFIABLE", await workspace.RunAsync("f.cnf", "--stats=-s.json"));
        Assert.Equal("SATISFIABLE", workspace.ReadJson("-s.json").GetProperty("result").GetString());
    }

    [Fact]
    public async Task Help_takes_a_command()
    {
        var run = await workspace.RunAsync("help", "check");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("actorsat check <FILE>", run.Output);
    }

    [LinuxTheory]
    [InlineData("--help")]
    [InlineData("--version")]
    [InlineData("check f.cnf --model f.cnf")]
    [InlineData("bench f.cnf --solver 'idle=true {}'")]
    public async Task A_full_disk_is_an_error(string arguments)
    {
        var run = await workspace.ShellAsync($"\"$0\" {arguments} >/dev/full");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches("(?m)^actorsat: error: .*the disk is full", run.Error);
    }

    [LinuxTheory]
    [InlineData("simplify f.cnf -", "p cnf")]
    [InlineData("bench f.cnf --solver 'idle=true {}'", "PAR-2")]
    public async Task A_full_standard_error_costs_only_the_messages(string arguments, string result)
    {
        var run = await workspace.ShellAsync($"\"$0\" {arguments} 2>/dev/full");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains(result, run.Output);
    }

    [LinuxTheory]
    [InlineData("- <&-", "input")]
    [InlineData("-q <&-", "input")]
    [InlineData("/dev/stdin <&-", "input")]
    [InlineData("check f.cnf --model - <&-", "input")]
    [InlineData("simplify - out <&-", "input")]
    [InlineData("csp - <&-", "input")]
    [InlineData("posl - --problem f.cnf <&-", "input")]
    [InlineData("portfolio - --cores 1 <&-", "input")]
    [InlineData("node --listen 127.0.0.1:0 --until-input-ends <&-", "input")]
    [InlineData("f.cnf >&-", "output")]
    [InlineData("generate miter <&- >&-", "output")]
    public async Task A_closed_stream_is_an_error(string arguments, string stream) =>
        Expect.Error($"standard {stream} is closed", await workspace.ShellAsync($"\"$0\" {arguments}"));

    [LinuxFact]
    public async Task A_closed_standard_error_costs_only_the_messages() =>
        Expect.Status("SATISFIABLE", await workspace.ShellAsync("\"$0\" f.cnf --project <&- 2>&-"));

    [LinuxFact]
    public async Task A_node_dates_its_log() => Assert.Matches(@"^\d{4}-\d\d-\d\dT[\d:.]+Z actorsat: ",
        await new Running(workspace, "node", "--listen=127.0.0.1:0").SaysAsync("listening on"));

    public void Dispose() => workspace.Dispose();
}
