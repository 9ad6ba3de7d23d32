namespace ActorSat.Cli.Tests;

public sealed class SolveProofTests : IDisposable
{
    private readonly Workspace workspace = new();

    // On the simulated clock even a small formula reaches the workers.
    [Theory]
    [InlineData("binary", 1)]
    [InlineData("binary", 2)]
    [InlineData("binary", 8)]
    [InlineData("text", 1)]
    [InlineData("text", 2)]
    [InlineData("text", 8)]
    public async Task Workers_write_one_valid_proof(string format, int workers)
    {
        await RefuteAsync(workspace.Generate("miter", 5), workers, "--deterministic", "--proof-format", format);
        Assert.Equal(format == "binary", File.ReadAllBytes(workspace.PathOf("p.drat")).Contains((byte)0));
    }

    // This formula lasts several times as long as the actor system takes to start.
    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    public Task Workers_that_race_in_real_time_write_one_valid_proof(int workers) =>
        RefuteAsync(workspace.Generate("miter", 7), workers);

    [Theory]
    [InlineData("p cnf 1 1\n0\n")]
    [InlineData("p cnf 9000 4\n7 9000 0\n-7 9000 0\n7 -9000 0\n-7 -9000 0\n")]
    public async Task A_formula_that_needs_no_workers_gets_a_proof_too(string formula)
    {
        Expect.Status("UNSATISFIABLE", await workspace.RunAsync(workspace.Write("f.cnf", formula), "--proof", "p.drat"));
        Expect.Verified(await workspace.RunAsync("check", "f.cnf", "--proof", "p.drat"));
    }

    [LinuxTheory]
    [InlineData(3)]
    [InlineData(8)]
    public async Task A_full_disk_is_an_error_and_no_answer(int bits) => Expect.Error(
        "/dev/full: cannot write: the disk is full",
        await workspace.RunAsync(workspace.Generate("miter", bits), "--proof", "/dev/full", "--workers", "2", "--deterministic"));

    public void Dispose() => workspace.Dispose();

    private async Task RefuteAsync(string formula, int workers, params string[] options)
    {
        Expect.Status("UNSATISFIABLE", await workspace.RunAsync(
            [formula, "--workers", $"{workers}", "--proof", "p.drat", "--stats", "s.json", .. options]));
        Assert.Equal(workers, workspace.ReadJson("s.json").GetProperty("workers").GetArrayLength());
        Expect.Verified(await workspace.RunAsync("check", formula, "--proof", "p.drat"));
    }
}
